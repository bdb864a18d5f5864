#include "fuzz-targets/support/generate.h"

#include "corpus/writers/png_writer.h"
#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "fuzz-targets/support/choices.h"

/* Mostly small, for speed; at times wider than any SIMD step. */
static uint32_t some_max_side(struct dice *dice)
{
    static const uint32_t sides[] = {4, 8, 8, 12, 12, 20, 20, 40, 72};
    return PICK(dice, sides);
}

struct buf *generate_zlib(const struct buf *data, bool plant, struct dice *dice)
{
    struct zlib_options options = zlib_any_options(dice);
    if (plant) {
        options.fault = (enum zlib_fault)(1 + roll(dice, ZLIB_FAULT_COUNT - 1));
        options.variant = roll(dice, 256);
        options.fault_block = roll(dice, 4);
    }
    return zlib_stream(data, &options);
}

struct sample generate_png(struct pool *pool, bool plant, struct dice *dice)
{
    struct scanline_options options = {.filter = roll(dice, FILTERS_ANY + 1), .dice = dice};
    options.padding = roll(dice, 256);
    const bool in_scanlines = plant && one_in(dice, 4);
    if (in_scanlines) {
        options.fault = (enum scanline_fault)(1 + roll(dice, SCANLINE_FAULT_COUNT - 1));
        options.variant = roll(dice, 251);
        options.fault_line = roll(dice, 256);
    }
    const size_t piece = roll(dice, 4) == 3 ? 1 + roll(dice, 64) : 0;
    const struct raster *raster = raster_any(pool, some_max_side(dice), dice);
    const struct buf *stream =
        generate_zlib(raster_scanlines(raster, &options), plant && !in_scanlines, dice);
    return (struct sample){png_file(raster, stream, piece), raster_picture(raster)};
}

struct sample generate_vp8l(struct pool *pool, bool plant, struct dice *dice)
{
    /* Colour indexing bundles 8, 4, 2 or 1 pixels by the size of its table; 0 is any number. */
    static const unsigned color_counts[] = {0, 0, 1, 2, 3, 4, 5, 16, 17, 256};
    struct vp8l_options options = vp8l_any_options(dice);
    if (plant) {
        options.fault = (enum vp8l_fault)(1 + roll(dice, VP8L_FAULT_COUNT - 1));
        options.variant = roll(dice, 200);
        options.fault_role = (enum coded_role)roll(dice, CODED_ROLES);
        options.fault_group = roll(dice, 6);
        options.fault_book = roll(dice, BOOKS_IN_GROUP);
    }
    const uint32_t width = 1 + roll(dice, some_max_side(dice));
    const uint32_t height = 1 + roll(dice, some_max_side(dice));
    const unsigned colors = PICK(dice, color_counts);
    struct picture *picture = picture_noise(pool, width, height, colors, one_in(dice, 2), dice);
    return (struct sample){vp8l_stream(picture, &options), picture};
}
