/* Interlacing: every shape of passes, and what encoders write when they misread it. */
#include "corpus/recipes/recipe.h"

#include <string.h>

static struct raster *interlaced(struct family *f, uint32_t width, uint32_t height, unsigned depth)
{
    struct raster *raster = raster_new(f->pool, width, height, RASTER_GREY, depth);
    raster->interlaced = true;
    return raster;
}

static struct buf *stream_of(const struct raster *raster, struct scanline_options lines)
{
    return zlib_stream(raster_scanlines(raster, &lines), NULL);
}

/* Sizes 1 to 8 give every set of empty passes, and every remainder in both directions. */
static void add_sizes(struct family *f)
{
    for (uint32_t height = 1; height <= 8; height++) {
        for (uint32_t width = 1; width <= 8; width++) {
            struct raster *raster = interlaced(f, width, height, 8);
            for (uint32_t i = 0; i < width * height; i++)
                raster->samples[i] = (uint16_t)(3 + 4 * i);
            CASE(f, pool_printf(f->pool, "size-%ux%u.png", width, height), "png3 8.1",
                 pool_printf(f->pool, "%u x %u pixels, all different", width, height),
                 png_file(raster, raster_stream(raster), 0), .pixels = raster_picture(raster));
        }
    }
}

static void add_sound(struct family *f, const char *name, const char *clause,
                      const char *description, const struct raster *raster, unsigned filter)
{
    CASE(f, name, clause, description,
         png_file(raster, stream_of(raster, (struct scanline_options){.filter = filter}), 0),
         .pixels = raster_picture(raster));
}

/* An 8 x 8 image has 15 scanlines, of which the last four are pass 7. */
static void add_truncated_passes(struct family *f)
{
    static const size_t last_line[7] = {0, 1, 2, 4, 6, 10, 14};
    const struct raster *raster = interlaced(f, 8, 8, 1);
    for (unsigned pass = 1; pass <= 7; pass++) {
        const struct scanline_options lines = {
            .fault = SCANLINE_FAULT_TRUNCATED, .variant = 1, .fault_line = last_line[pass - 1]};
        CASE(f, pool_printf(f->pool, "pass-%u-truncated.png", pass), "png3 10.2",
             pool_printf(f->pool, "The data ends within the last row of pass %u", pass),
             png_file(raster, stream_of(raster, lines), 0));
    }
}

/* The image is black and unfiltered, so a misreading changes nothing but the number of zeros. */
static void add_misreading(struct family *f, const char *name, const char *clause,
                           const char *description, uint32_t side, unsigned depth,
                           struct scanline_options lines)
{
    struct raster *raster = interlaced(f, side, side, depth);
    memset(raster->samples, 0, sizeof *raster->samples * side * side);
    CASE(f, name, clause, description, png_file(raster, stream_of(raster, lines), 0),
         .pixels = lines.fault == SCANLINE_FAULT_SURPLUS ? raster_picture(raster) : NULL);
}

static struct scanline_options ending_in(size_t line, unsigned bytes)
{
    return (struct scanline_options){
        .fault = SCANLINE_FAULT_TRUNCATED, .fault_line = line, .variant = bytes};
}

/* 2 x 1 pixels: passes 1 and 6 have one each. */
static void add_stream_per_pass(struct family *f)
{
    const struct raster *raster = interlaced(f, 2, 1, 8);
    struct buf *streams = stream_of(raster, ending_in(1, 0));
    expect_warning(streams, "png/unused-compressed-bytes");
    put_buf(streams, zlib_stream(BYTES(f->pool, "\0\x80"), NULL));
    CASE(f, "misread-stream-per-pass.png", "png3 10.2", "Each pass has a zlib stream of its own",
         png_file(raster, streams, 0));
}

RECIPES(png_adam7)
{
    add_sizes(f);
    add_sound(f, "size-9x9.png", "png3 8.1", "A row and a column past the first 8 x 8 pattern",
              interlaced(f, 9, 9, 8), 0);
    add_sound(f, "padded-rows.png", "png3 7.2",
              "One bit a pixel: each row of each pass is padded to a byte", interlaced(f, 8, 8, 1),
              0);
    add_sound(f, "prior-row.png", "png3 9.2",
              "Every row uses Up, so each pass must start from zeros", interlaced(f, 8, 8, 8), 2);
    add_truncated_passes(f);

    /* 78 bytes for 79; 79 for 100; 23 for 30; 5 for 2. */
    add_misreading(f, "misread-pass-3-step.png", "png3 8.1",
                   "Pass 3 takes every eighth column, not every fourth", 8, 8, ending_in(14, 8));
    add_misreading(f, "misread-floored-size.png", "png3 8.1",
                   "9 x 9 pixels are interlaced as 8 x 8", 9, 8, ending_in(16, 9));
    add_misreading(f, "misread-unpadded-rows.png", "png3 7.2",
                   "The rows of the passes are not padded to whole bytes", 8, 1, ending_in(11, 1));
    add_misreading(f, "misread-empty-passes.png", "png3 13.10",
                   "Passes 2, 4 and 6 have no columns, but filter type bytes", 1, 8,
                   (struct scanline_options){.fault = SCANLINE_FAULT_SURPLUS, .variant = 2});
    add_stream_per_pass(f);
}
