/* Driving libpng from memory to RGBA, for the oracle and the benchmark. Errors go by png_error. */
#ifndef FUZZ_ORACLES_LIBPNG_RGBA_H
#define FUZZ_ORACLES_LIBPNG_RGBA_H

#include <png.h>
#include <stdint.h>
#include <string.h>

struct libpng_source {
    const uint8_t *data;
    size_t left;
};

/* For png_set_read_fn, with a struct libpng_source. */
static inline void libpng_read_source(png_structp png, png_bytep out, size_t count)
{
    struct libpng_source *source = png_get_io_ptr(png);
    if (count > source->left)
        png_error(png, "the file ends early");
    memcpy(out, source->data, count);
    source->data += count;
    source->left -= count;
}

/* After png_read_info. Gives the size of the pixels in bytes. */
static inline size_t libpng_choose_rgba(png_structp png, png_infop info)
{
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    png_set_interlace_handling(png);
    png_read_update_info(png, info);
    return png_get_rowbytes(png, info) * png_get_image_height(png, info);
}

/* Reads the pixels, and then the rest of the file. */
static inline void libpng_read_pixels(png_structp png, png_infop info, uint8_t *pixels)
{
    const size_t row_size = png_get_rowbytes(png, info), height = png_get_image_height(png, info);
    const int passes =
        png_get_interlace_type(png, info) == PNG_INTERLACE_NONE ? 1 : PNG_INTERLACE_ADAM7_PASSES;
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(png, pixels + y * row_size, NULL);
    png_read_end(png, info);
}

#endif
