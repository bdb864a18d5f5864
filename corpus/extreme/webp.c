#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8/syntax.h"
#include "corpus/writers/vp8l_parts.h"
#include "extreme.h"

#include <string.h>

/* Opaque black, with codes of one leaf: the stream after the header suits any size. */
static struct buf *zero_bit_stream(struct pool *pool, uint32_t width, uint32_t height)
{
    struct buf *stream = buf_new(pool);
    put_vp8l_header(stream, width, height, false);
    put_buf(stream, vp8l_stream(picture_solid(pool, 1, 1, 0xff000000),
                                &(struct vp8l_options){.headerless = true}));
    return stream;
}

static struct extreme_input zero_bit_codes(struct pool *pool, uint32_t divisor)
{
    return (struct extreme_input){
        .file = lossless_file(zero_bit_stream(pool, LARGEST_SIDE, LARGEST_SIDE / divisor))};
}

/* Frames of side x side pixels on the largest canvas. */
static struct buf *animation(struct pool *pool, uint32_t side, uint32_t count)
{
    const struct buf *stream = zero_bit_stream(pool, side, side);
    struct buf *chunks = buf_new(pool);
    put_riff_chunk(chunks, "VP8X", vp8x_data(pool, HAS_ANIMATION, LARGEST_SIDE, LARGEST_SIDE));
    put_riff_chunk(chunks, "ANIM", anim_data(pool, 0, 0));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = 2 * i % (LARGEST_SIDE - side + 1) / 2 * 2;
        struct buf *frame = anmf_data(pool, place, place, side, side, 0);
        put_riff_chunk(frame, "VP8L", stream);
        put_riff_chunk(chunks, "ANMF", frame);
    }
    return riff_file(chunks);
}

static struct extreme_input tiny_frames(struct pool *pool, uint32_t divisor)
{
    return (struct extreme_input){.file = animation(pool, 1, 20000 / divisor)};
}

static struct extreme_input huge_frames(struct pool *pool, uint32_t divisor)
{
    return (struct extreme_input){animation(pool, LARGEST_SIDE, 5000 / divisor),
                                  "tool/limit-total-pixels", 1};
}

/* Eight equal groups, which fill whole bytes. Gives the bits of a pixel whose symbols are all 0. */
static struct buf *eight_groups(struct pool *pool, struct pixel_coding coding, unsigned *pixel_bits)
{
    const unsigned green = 256 + 24 + (coding.cache_bits ? 1U << coding.cache_bits : 0);
    const unsigned alphabet[BOOKS_IN_GROUP] = {green, 256, 256, 256, 40};
    struct buf *groups = buf_new(pool);
    *pixel_bits = 0;
    for (unsigned i = 0; i < 8 * BOOKS_IN_GROUP; i++) {
        struct codebook *book = codebook_new(pool, alphabet[i % BOOKS_IN_GROUP], 15);
        put_codebook(groups, book, coding, VP8L_SOUND, &(struct vp8l_options){0});
        if (i < DISTANCE_BOOK && !book->silent)
            *pixel_bits += book->lengths[0];
    }
    return groups;
}

/* Each block of 4 x 4 transparent black pixels has a group of its own. */
static struct extreme_input groups(struct pool *pool, uint32_t divisor, struct pixel_coding coding)
{
    const struct plane image = {1024, 256 / divisor * 4, NULL};
    const struct plane entropy = plane_of_blocks(pool, image, 2, 2);
    for (uint32_t i = 0; i < plane_size(entropy); i++)
        entropy.argb[i] = i << 8;
    struct buf *stream = buf_new(pool);
    put_vp8l_header(stream, image.width, image.height, true);
    put_bits(stream, 0, 1); /* No transform. */
    put_bits(stream, coding.cache_bits << 1 | (coding.cache_bits != 0), coding.cache_bits ? 5 : 1);
    put_bits(stream, 1, 1); /* Meta prefix codes, */
    put_bits(stream, 0, 3); /* with prefix_bits 2. */
    put_coded_image(stream, entropy, AS_ENTROPY, &(struct vp8l_options){0});

    unsigned pixel_bits;
    const struct buf *eight = eight_groups(pool, coding, &pixel_bits);
    for (size_t i = 0; i < plane_size(entropy) / 8; i++)
        put_buf(stream, eight);
    /* Symbol 0 is first among the shortest, so its code is all zeros. */
    put_fill(stream, 0, plane_size(image) / 8 * pixel_bits);
    return (struct extreme_input){.file = lossless_file(stream)};
}

static struct extreme_input small_groups(struct pool *pool, uint32_t divisor)
{
    return groups(pool, divisor, (struct pixel_coding){.shape = SHAPE_BALANCED});
}

static struct extreme_input large_groups(struct pool *pool, uint32_t divisor)
{
    return groups(pool, divisor, (struct pixel_coding){.shape = SHAPE_FULL, .cache_bits = 11});
}

static struct extreme_input huge_riff_size(struct pool *pool, uint32_t divisor)
{
    const uint32_t size = (UINT32_MAX - 9) / 2 / divisor * 2; /* The largest that 2.4 allows. */
    struct buf *file = with_size(size, lossless_file(zero_bit_stream(pool, 1, 1)));
    return (struct extreme_input){file, "riff/size", 1};
}

/* The widest key frame, all grey. Its macroblocks are too many for a struct keyframe to hold. */
static struct extreme_input grey_key_frame(struct pool *pool, uint32_t height, bool never_clamps)
{
    struct frame_coder coder = {.frame = keyframe_new(pool, 1, 1), .clamped_block = UNSTATED};
    coder.frame->never_clamps = never_clamps;
    coder.frame->has_skip_flags = true;
    coder.frame->skip_probability = 1;
    struct bool_coder *bools = &coder.partitions[0];
    *bools = bool_writer(pool, SIZE_MAX);
    code_frame_header(&coder);
    for (uint32_t i = 0; i < (KEYFRAME_MAX_SIDE + 15) / 16 * ((height + 15) / 16); i++) {
        code_bool(bools, 1, true);   /* Skipped, */
        code_bool(bools, 145, true); /* with DC_PRED for luma (11.2) */
        code_bool(bools, 156, false);
        code_bool(bools, 163, false);
        code_bool(bools, 142, false); /* and for chroma (11.4). */
    }
    const uint32_t size = (uint32_t)(bools->doublings / 8 + 2);
    struct buf *data = buf_new(pool), *chunks = buf_new(pool);
    put_le24(data, size << 5 | 1 << 4); /* A shown key frame of version 0. */
    put_text(data, "\x9d\x01\x2a");
    put_le16(data, KEYFRAME_MAX_SIDE);
    put_le16(data, height);
    for (size_t i = 0; i < size; i++)
        put_u8(data, i < bools->size ? bools->bottom[i] : 0);
    put_u8(data, 0); /* The token partition. */
    put_riff_chunk(chunks, "VP8 ", data);
    return (struct extreme_input){.file = riff_file(chunks)};
}

static struct extreme_input lossy_grey(struct pool *pool, uint32_t divisor)
{
    return grey_key_frame(pool, KEYFRAME_MAX_SIDE / divisor, false);
}

/* Clamping type 1 makes a check reconstruct every pixel. */
static struct extreme_input lossy_never_clamps(struct pool *pool, uint32_t divisor)
{
    return grey_key_frame(pool, KEYFRAME_MAX_SIDE / divisor, true);
}

const struct extreme_recipe extreme_webps[] = {
    {"tiny-frames.webp", tiny_frames},
    {"zero-bit-codes.webp", zero_bit_codes},
    {"small-groups.webp", small_groups},
    {"large-groups.webp", large_groups},
    {"huge-frames.webp", huge_frames},
    {"huge-riff-size.webp", huge_riff_size},
    {"lossy-grey.webp", lossy_grey},
    {"lossy-never-clamps.webp", lossy_never_clamps},
    {NULL, NULL},
};
