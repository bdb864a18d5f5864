/* Features in pairs. A mistake that needs two of them hides from the cases that have one. */
#include "corpus/recipes/recipe.h"

static const char *const type_names[] = {"grey", "", "rgb", "indexed", "grey-alpha", "", "rgba"};

static void add_filter_cases(struct family *f, struct raster_format format)
{
    static const char *const filters[] = {"", "sub", "up", "average", "paeth"};
    for (unsigned filter = 1; filter < COUNT_OF(filters); filter++) {
        struct raster *raster =
            raster_new(f->pool, format.depth < 8 ? 27 : 5, 4, format.type, format.depth);
        raster->palette_size =
            format.type == RASTER_INDEXED && format.depth == 8 ? 40 : raster->palette_size;
        raster_scatter(raster, &(struct dice){.state = filter});
        const struct buf *lines =
            raster_scanlines(raster, &(struct scanline_options){.filter = filter});
        CASE(f,
             pool_printf(f->pool, "%s-%u-%s.png", type_names[format.type], format.depth,
                         filters[filter]),
             "png3 9.2", "One filter on every row of one format",
             png_file(raster, zlib_stream(lines, NULL), 0), .pixels = raster_picture(raster));
    }
}

/* The first pixel is the key, and each other one differs from it in one bit of one sample. */
static void add_near_key_case(struct family *f, struct raster_format format, bool interlaced)
{
    const unsigned channels = format.type == RASTER_RGB ? 3 : 1;
    struct raster *raster =
        raster_new(f->pool, 1 + channels * format.depth, 1, format.type, format.depth);
    raster->keyed = true;
    raster->interlaced = interlaced;
    memcpy(raster->key, raster->samples, channels * sizeof *raster->key);
    for (size_t pixel = 1; pixel < raster->width; pixel++) {
        uint16_t *samples =
            memcpy(raster->samples + pixel * channels, raster->key, channels * sizeof *samples);
        samples[(pixel - 1) / format.depth] ^= (uint16_t)(1U << (pixel - 1) % format.depth);
    }
    CASE(f,
         pool_printf(f->pool, "%s-%u-near-key%s.png", type_names[format.type], format.depth,
                     interlaced ? "-interlaced" : ""),
         "png3 11.3.1.1", "Pixels that miss the transparent colour by each single bit",
         png_file(raster, raster_stream(raster), 0), .pixels = raster_picture(raster));
}

RECIPES(png_combinations)
{
    for (size_t i = 0; i < COUNT_OF(raster_formats); i++) {
        const struct raster_format format = raster_formats[i];
        add_filter_cases(f, format);
        for (int interlaced = 0; interlaced < 2 && format.type <= RASTER_RGB; interlaced++)
            add_near_key_case(f, format, interlaced);
    }
}
