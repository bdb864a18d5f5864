#include "reference/png/pixels.h"

#include <string.h>

#include "core/cancel.h"

/* PNG 6.1. */
unsigned samples_per_pixel(enum color_type color_type)
{
    switch (color_type) {
    case COLOR_GREYSCALE_ALPHA:
        return 2;
    case COLOR_TRUECOLOR:
        return 3;
    case COLOR_TRUECOLOR_ALPHA:
        return 4;
    default:
        return 1;
    }
}

/* PNG 7.2: small samples fill a byte from its high bits; 16-bit ones have the high byte first. */
unsigned sample_at(const uint8_t *scanline, uint64_t index, unsigned bit_depth)
{
    if (bit_depth == 8)
        return scanline[index];
    if (bit_depth == 16)
        return scanline[2 * index] * 256U + scanline[2 * index + 1];
    const uint64_t bit = index * bit_depth;
    return (unsigned)scanline[bit / 8] >> (8 - bit_depth - bit % 8) & ((1U << bit_depth) - 1);
}

struct rgba {
    unsigned red, green, blue, alpha;
};

/* PNG 6.1 and 6.2, at the image's own depth. A pixel that equals the tRNS colour is transparent. */
static struct rgba direct_color(const struct job *image, const uint8_t *scanline, uint64_t column)
{
    const unsigned depth = image->png.bit_depth, opaque = (1U << depth) - 1;
    const unsigned samples = samples_per_pixel(image->png.color_type);
    const uint64_t first = column * samples;
    struct rgba pixel;
    bool matches_key;

    if (image->png.color_type == COLOR_GREYSCALE ||
        image->png.color_type == COLOR_GREYSCALE_ALPHA) {
        pixel.red = pixel.green = pixel.blue = sample_at(scanline, first, depth);
        matches_key = image->png.has_key && pixel.red == image->png.key[0];
    } else {
        pixel.red = sample_at(scanline, first, depth);
        pixel.green = sample_at(scanline, first + 1, depth);
        pixel.blue = sample_at(scanline, first + 2, depth);
        matches_key = image->png.has_key && pixel.red == image->png.key[0] &&
                      pixel.green == image->png.key[1] && pixel.blue == image->png.key[2];
    }

    if (image->png.color_type == COLOR_GREYSCALE_ALPHA ||
        image->png.color_type == COLOR_TRUECOLOR_ALPHA)
        pixel.alpha = sample_at(scanline, first + samples - 1, depth);
    else
        pixel.alpha = matches_key ? 0 : opaque;
    return pixel;
}

/* PNG 13.12: the linear rescaling, rounded to the nearest value. */
static uint8_t scale_to_8_bits(unsigned sample, unsigned bit_depth)
{
    const unsigned largest = (1U << bit_depth) - 1;
    return (uint8_t)(bit_depth == 8 ? sample : (sample * 255 + largest / 2) / largest);
}

static uint8_t *put_sample(uint8_t *out, unsigned sample, unsigned bit_depth, unsigned canvas_depth)
{
    if (canvas_depth == 16) {
        *out++ = (uint8_t)(sample >> 8);
        *out++ = (uint8_t)sample;
    } else {
        *out++ = scale_to_8_bits(sample, bit_depth);
    }
    return out;
}

void paint_scanline(struct session *session, const struct job *job, const struct pass *pass,
                    uint32_t row, const uint8_t *scanline)
{
    const struct job image = *job;
    const unsigned depth = image.png.bit_depth, canvas_depth = image.canvas.depth;
    const size_t pixel_size = 4 * canvas_depth / 8;
    const size_t y = pass->grid.first_row + (size_t)row * pass->grid.row_step;

    for (uint32_t column = 0; column < pass->width && may_go_on(session, 1); column++) {
        const size_t x = pass->grid.first_column + (size_t)column * pass->grid.column_step;
        uint8_t *out = image.canvas.pixels + (y * image.width + x) * pixel_size;
        if (image.png.color_type == COLOR_INDEXED) {
            memcpy(out, image.png.palette[sample_at(scanline, column, depth)], 4);
        } else {
            const struct rgba pixel = direct_color(&image, scanline, column);
            out = put_sample(out, pixel.red, depth, canvas_depth);
            out = put_sample(out, pixel.green, depth, canvas_depth);
            out = put_sample(out, pixel.blue, depth, canvas_depth);
            put_sample(out, pixel.alpha, depth, canvas_depth);
        }
    }
}
