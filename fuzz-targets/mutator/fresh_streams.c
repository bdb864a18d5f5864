#include "fuzz-targets/mutator/fresh_streams.h"

#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"

/* Mostly small, for speed; at times wider than any SIMD step. */
static uint32_t some_max_side(struct dice *dice)
{
    static const uint32_t sides[] = {4, 8, 8, 12, 12, 20, 20, 40, 72};
    return PICK(dice, sides);
}

void write_fresh_zlib(struct dice *dice, struct span plain, struct blob *stream)
{
    struct zlib_options options = zlib_any_options(dice);
    if (one_in(dice, 16)) {
        options.fault = (enum zlib_fault)(1 + roll(dice, ZLIB_FAULT_COUNT - 1));
        options.variant = roll(dice, 256);
        options.fault_block = roll(dice, 4);
    }
    struct pool pool = {0};
    adopt(stream, zlib_stream(buf_of(&pool, plain.data, plain.size), &options));
    pool_release(&pool);
}

void write_fresh_vp8l(struct dice *dice, struct blob *stream)
{
    /* Colour indexing bundles 8, 4, 2 or 1 pixels by the size of its table; 0 is any number. */
    static const unsigned color_counts[] = {0, 0, 1, 2, 3, 4, 5, 16, 17, 256};
    struct vp8l_options options = vp8l_any_options(dice);
    if (one_in(dice, 16)) {
        options.fault = (enum vp8l_fault)(1 + roll(dice, VP8L_FAULT_COUNT - 1));
        options.variant = roll(dice, 200);
        options.fault_role = (enum coded_role)roll(dice, CODED_ROLES);
        options.fault_group = roll(dice, 6);
        options.fault_book = roll(dice, BOOKS_IN_GROUP);
    }
    const uint32_t width = 1 + roll(dice, some_max_side(dice));
    const uint32_t height = 1 + roll(dice, some_max_side(dice));
    const unsigned colors = PICK(dice, color_counts);
    struct pool pool = {0};
    struct picture *picture = picture_noise(&pool, width, height, colors, one_in(dice, 2), dice);
    adopt(stream, vp8l_stream(picture, &options));
    pool_release(&pool);
}
