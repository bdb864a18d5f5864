#include "corpus/writers/metadata/icc.h"
#include "corpus/writers/png_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "extreme.h"

#include <zlib.h>

#define GIBIBYTE (UINT32_C(1) << 30)
#define DEFAULT_METADATA_LIMIT (UINT32_C(64) << 20)

static uint32_t repeating_adler32(const struct buf *head, uint32_t period, size_t size)
{
    struct buf *run = buf_new(head->pool);
    for (unsigned i = 0; i < 4096; i++)
        put_bytes(run, head->data + head->size - period, period);
    uLong sum = adler32_z(1, head->data, head->size);
    for (size_t done = head->size; done < size; done += run->size)
        sum = adler32_z(sum, run->data, size - done < run->size ? size - done : run->size);
    return (uint32_t)sum;
}

/* The stream for `size` bytes that are never held: head, then its last `period` bytes repeated. */
static struct buf *repeating_stream(const struct buf *head, uint32_t period, size_t size)
{
    struct lz_token *tokens = pool_take(head->pool, head->size + size / 258 + 3, sizeof *tokens);
    size_t count = 0, done = 0;
    while (done < head->size)
        tokens[count++].value = head->data[done++];
    while (size - done >= 3) {
        const uint32_t length = size - done < 258 ? (uint32_t)(size - done) : 258;
        tokens[count++] = (struct lz_token){.length = length, .distance = period};
        done += length;
    }
    for (; done < size; done++)
        tokens[count++].value = head->data[head->size - period + (done - head->size) % period];

    const struct zlib_options options = {.kind = BLOCK_DYNAMIC};
    struct buf *stream = buf_new(head->pool);
    put_zlib_header(stream, &options);
    put_deflate_block(stream, &(struct deflate_block){head, 0, size, tokens, count, true},
                      &options);
    put_padding(stream, 0);
    put_be32(stream, repeating_adler32(head, period, size));
    return stream;
}

/* A raster without samples, for its IHDR. */
static struct raster header(struct pool *pool, uint32_t width, uint32_t height,
                            enum raster_type type, unsigned depth)
{
    return (struct raster){
        .pool = pool, .width = width, .height = height, .type = type, .depth = depth};
}

static struct buf *zero_stream(const struct raster *raster)
{
    const size_t row = ((size_t)raster->width * raster_channels(raster) * raster->depth + 7) / 8;
    return repeating_stream(BYTES(raster->pool, "\0"), 1, (1 + row) * raster->height);
}

static struct extreme_input all_zero(struct raster raster)
{
    return (struct extreme_input){.file = png_file(&raster, zero_stream(&raster), 0)};
}

static struct raster *one_pixel(struct pool *pool)
{
    return raster_new(pool, 1, 1, RASTER_GREY, 8);
}

/* One pixel, with `count` copies of some chunks before its IDAT. */
static struct buf *after_chunks(const struct buf *chunks, uint32_t count)
{
    const struct raster *raster = one_pixel(chunks->pool);
    struct buf *file = png_begin(chunks->pool);
    put_png_head(file, raster);
    for (uint32_t i = 0; i < count; i++)
        put_buf(file, chunks);
    put_idats(file, raster_stream(raster), 0);
    put_png_chunk(file, "IEND", NULL);
    return file;
}

static struct buf *chunk(struct pool *pool, const char *type, const struct buf *data)
{
    struct buf *out = buf_new(pool);
    put_png_chunk(out, type, data);
    return out;
}

static struct extreme_input huge_claim(struct pool *pool, uint32_t divisor)
{
    const struct raster claim = header(pool, INT32_MAX, INT32_MAX / divisor, RASTER_RGBA, 16);
    return (struct extreme_input){png_file(&claim, raster_stream(one_pixel(pool)), 0),
                                  "tool/limit-pixels", 1};
}

static struct extreme_input zeros(struct pool *pool, uint32_t divisor)
{
    return all_zero(header(pool, LARGEST_SIDE, LARGEST_SIDE / divisor, RASTER_RGBA, 8));
}

static struct extreme_input column(struct pool *pool, uint32_t divisor)
{
    return all_zero(header(pool, 1, 4000000 / divisor, RASTER_RGBA, 8));
}

static struct extreme_input long_row(struct pool *pool, uint32_t divisor)
{
    return all_zero(header(pool, LARGEST_SIDE * LARGEST_SIDE / divisor, 1, RASTER_GREY, 8));
}

/* With a short palette, a check must undo the filter, and Paeth is the slowest. */
static struct extreme_input long_indexed_row(struct pool *pool, uint32_t divisor)
{
    struct raster raster =
        header(pool, LARGEST_SIDE * LARGEST_SIDE / divisor, 1, RASTER_INDEXED, 8);
    raster.palette_size = 2;
    const struct buf *stream =
        repeating_stream(BYTES(pool, "\4\1\xff"), 2, (size_t)raster.width + 1);
    return (struct extreme_input){.file = png_file(&raster, stream, 0)};
}

static struct extreme_input one_byte_idats(struct pool *pool, uint32_t divisor)
{
    const struct raster *raster = raster_new(pool, 99, 5000 / divisor, RASTER_GREY, 8);
    const struct zlib_options stored = {.kind = BLOCK_STORED};
    return (struct extreme_input){
        .file = png_file(raster, zlib_stream(raster_scanlines(raster, NULL), &stored), 1)};
}

static struct extreme_input empty_idats(struct pool *pool, uint32_t divisor)
{
    return (struct extreme_input){.file =
                                      after_chunks(chunk(pool, "IDAT", NULL), 500000 / divisor)};
}

static struct extreme_input bad_crcs(struct pool *pool, uint32_t divisor)
{
    const uint32_t count = 200000 / divisor;
    struct buf *text = chunk(pool, "tEXt", BYTES(pool, "Comment\0text"));
    text->data[text->size - 1] ^= 1;
    return (struct extreme_input){after_chunks(text, count), "png/crc", count};
}

static struct extreme_input bad_filters(struct pool *pool, uint32_t divisor)
{
    const struct raster raster = header(pool, 1, 1000000 / divisor, RASTER_GREY, 8);
    const struct buf *stream = repeating_stream(BYTES(pool, "\5\0"), 2, (size_t)2 * raster.height);
    return (struct extreme_input){png_file(&raster, stream, 0), "png/filter-type", raster.height};
}

static struct extreme_input metadata(const char *type, const struct buf *head, uint32_t size)
{
    struct buf *data = BYTES(head->pool, "Comment\0\0");
    put_buf(data, repeating_stream(head, 1, size));
    const bool refused = size > DEFAULT_METADATA_LIMIT;
    return (struct extreme_input){after_chunks(chunk(head->pool, type, data), 1),
                                  refused ? "tool/limit-metadata" : NULL, refused};
}

static struct extreme_input large_text(struct pool *pool, uint32_t divisor)
{
    return metadata("zTXt", BYTES(pool, "a"), GIBIBYTE / divisor);
}

static struct extreme_input large_profile(struct pool *pool, uint32_t divisor)
{
    const uint32_t size = GIBIBYTE / 4 / divisor * 4;
    const struct payload_request request = {pool, HOST_PNG, .grey = true};
    struct profile_draft *draft = draft_profile(&request, 2, "mntr", MODEL_CURVES);
    /* A last, private tag holds the zeros. */
    const struct profile_tag *tag = set_profile_tag(draft, "zero", profile_type(pool, "ui08"));
    struct buf *head = lay_out_profile(draft);
    set_profile_number(head, 0, size);
    set_profile_number(head, profile_entry_at(draft->tag_count - 1) + 8,
                       size - (uint32_t)tag->offset);
    return metadata("iCCP", head, size);
}

static struct extreme_input empty_blocks(struct pool *pool, uint32_t count, enum block_kind kind)
{
    const struct zlib_options options = {.kind = kind};
    const struct raster *raster = one_pixel(pool);
    /* Eight equal blocks fill whole bytes. */
    struct buf *eight = buf_new(pool), *stream = buf_new(pool);
    for (unsigned i = 0; i < 8; i++)
        put_deflate_block(eight, &(struct deflate_block){.data = stream}, &options);
    const struct buf *plain = raster_stream(raster);
    put_slice(stream, plain, 0, 2);
    for (uint32_t i = 0; i < count / 8; i++)
        put_buf(stream, eight);
    put_slice(stream, plain, 2, plain->size - 2);
    return (struct extreme_input){.file = png_file(raster, stream, 0)};
}

static struct extreme_input empty_stored_blocks(struct pool *pool, uint32_t divisor)
{
    return empty_blocks(pool, 1000000 / divisor, BLOCK_STORED);
}

static struct extreme_input empty_fixed_blocks(struct pool *pool, uint32_t divisor)
{
    return empty_blocks(pool, 1000000 / divisor, BLOCK_FIXED);
}

static struct extreme_input empty_dynamic_blocks(struct pool *pool, uint32_t divisor)
{
    return empty_blocks(pool, 1000000 / divisor, BLOCK_DYNAMIC);
}

/* PNG 11.3.6: frames of one pixel, after a static image that is not part of the animation. */
static struct extreme_input tiny_frames(struct pool *pool, uint32_t divisor)
{
    const uint32_t count = 20000 / divisor;
    const struct raster canvas = header(pool, LARGEST_SIDE, LARGEST_SIDE / divisor, RASTER_GREY, 1);
    const struct buf *frame = raster_stream(raster_new(pool, 1, 1, RASTER_GREY, 1));
    struct buf *file = png_begin(pool), *control = buf_new(pool);
    put_png_head(file, &canvas);
    put_be32(control, count);
    put_be32(control, 0);
    put_png_chunk(file, "acTL", control);
    put_idats(file, zero_stream(&canvas), 0);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t fields[] = {2 * i, 1, 1, i % canvas.width, i % canvas.height, 1 << 16 | 10};
        struct buf *fctl = buf_new(pool), *fdat = buf_new(pool);
        for (size_t field = 0; field < COUNT_OF(fields); field++)
            put_be32(fctl, fields[field]);
        put_be16(fctl, 0); /* dispose_op and blend_op */
        put_png_chunk(file, "fcTL", fctl);
        put_be32(fdat, 2 * i + 1);
        put_buf(fdat, frame);
        put_png_chunk(file, "fdAT", fdat);
    }
    put_png_chunk(file, "IEND", NULL);
    return (struct extreme_input){.file = file};
}

const struct extreme_recipe extreme_pngs[] = {
    {"huge-claim.png", huge_claim},
    {"zeros.png", zeros},
    {"column.png", column},
    {"long-row.png", long_row},
    {"long-indexed-row.png", long_indexed_row},
    {"one-byte-idats.png", one_byte_idats},
    {"empty-idats.png", empty_idats},
    {"bad-crcs.png", bad_crcs},
    {"bad-filters.png", bad_filters},
    {"large-text.png", large_text},
    {"large-profile.png", large_profile},
    {"empty-stored-blocks.png", empty_stored_blocks},
    {"empty-fixed-blocks.png", empty_fixed_blocks},
    {"empty-dynamic-blocks.png", empty_dynamic_blocks},
    {"tiny-frames.png", tiny_frames},
    {NULL, NULL},
};
