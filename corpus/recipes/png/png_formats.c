/* Every colour type and depth: plain, interlaced and with tRNS. */
#include "corpus/recipes/recipe.h"

#include <string.h>

static const char *const type_names[] = {[RASTER_GREY] = "grey",
                                         [RASTER_RGB] = "rgb",
                                         [RASTER_INDEXED] = "indexed",
                                         [RASTER_GREY_ALPHA] = "grey-alpha",
                                         [RASTER_RGBA] = "rgba"};

static void add(struct family *f, const struct raster *raster, const char *suffix,
                const char *clause, const char *what)
{
    const struct scanline_options lines = {.filter = FILTERS_IN_TURN, .padding = 0xff};
    const struct zlib_options dynamic = {.kind = BLOCK_DYNAMIC};
    const char *type = type_names[raster->type];
    CASE(f, pool_printf(f->pool, "%s-%u%s.png", type, raster->depth, suffix), clause,
         pool_printf(f->pool, "%u-bit %s, %s", raster->depth, type, what),
         png_file(raster, zlib_stream(raster_scanlines(raster, &lines), &dynamic), 0),
         .pixels = raster_picture(raster));
}

static void add_transparency(struct family *f, struct raster *raster)
{
    if (raster->type == RASTER_INDEXED) {
        raster->alpha_count = raster->palette_size / 2;
        add(f, raster, "-trns", "png3 11.3.1.1", "with alpha for half of the palette");
    } else if (raster->type == RASTER_GREY || raster->type == RASTER_RGB) {
        /* The second pixel misses the key by its lowest bit. */
        const size_t channels = raster_channels(raster);
        memcpy(raster->key, raster->samples, channels * sizeof *raster->key);
        memcpy(raster->samples + channels, raster->key, channels * sizeof *raster->key);
        raster->samples[2 * channels - 1] ^= 1;
        raster->keyed = true;
        add(f, raster, "-trns", "png3 11.3.1.1", "with a transparent colour and a near miss");
    }
}

RECIPES(png_formats)
{
    for (size_t i = 0; i < COUNT_OF(raster_formats); i++) {
        const struct raster_format format = raster_formats[i];
        struct raster *raster = raster_new(f->pool, 11, 10, format.type, format.depth);
        add(f, raster, "", "png3 7.2", "with every filter, and any spare bits set");
        raster->interlaced = true;
        add(f, raster, "-adam7", "png3 8.1", "interlaced, with every filter");
        add_transparency(f, raster_new(f->pool, 5, 3, format.type, format.depth));
    }
}
