/*
 * Conversions to RGBA8 with vectors; see fast/vectors.h. Each loop runs only while its loads and
 * stores lie within the row, and leaves the rest to the portable kernel.
 */
#ifndef FAST_PNG_VECTOR_EXPAND_H
#define FAST_PNG_VECTOR_EXPAND_H

#include "fast/png/kernels.h"
#include "fast/vectors.h"

enum {
    RGBA_IN_HALF = HALF_SIZE / 4,
    RGBA_IN_VECTOR = VECTOR_SIZE / 4,
};

/* Of grey pixels, with alpha if their size is 2. Returns how many it has done. */
VECTOR_CODE size_t spread_grey(uint8_t *out, const uint8_t *in, size_t width, size_t size)
{
    const vector is_alpha = (vector)(places() % 4 == 3);
    const vector pixel =
        places() / 4 + join_halves((half_vector){0}, (half_vector){0} + RGBA_IN_HALF);
    const vector indices = size == 2 ? pixel * 2 + (is_alpha & 1) : pixel;
    size_t x = 0;
    for (; x * size + HALF_SIZE <= width * size; x += RGBA_IN_VECTOR) {
        const vector rgba = shuffle(load_halves(in + x * size, in + x * size), indices);
        store_vector(out + 4 * x, size == 2 ? rgba : rgba | is_alpha);
    }
    return x;
}

TARGET static void expand_grey(uint8_t *out, const uint8_t *in, size_t width)
{
    const size_t x = spread_grey(out, in, width, 1);
    fast_png_portable.expand_grey(out + 4 * x, in + x, width - x);
}

TARGET static void expand_grey_alpha(uint8_t *out, const uint8_t *in, size_t width)
{
    const size_t x = spread_grey(out, in, width, 2);
    fast_png_portable.expand_grey_alpha(out + 4 * x, in + 2 * x, width - x);
}

/* As the portable kernel: the high byte, moved by one if the low byte is over 128 away from it. */
TARGET static void narrow_rgba16(uint8_t *out, const uint8_t *in, size_t width)
{
    const vector high_then_low = places() % 8 * 2 + places() / 8;
    const vector bound = each_byte(128), one = each_byte(1);
    size_t x = 0;
    for (; x + RGBA_IN_VECTOR <= width; x += RGBA_IN_VECTOR) {
        const uint8_t *at = in + 8 * x;
        const vector first = shuffle(load_halves(at, at + 32), high_then_low);
        const vector second = shuffle(load_halves(at + 16, at + 48), high_then_low);
        const vector high = zip_low(first, second, 8), low = zip_high(first, second, 8);
        const vector up = subtract_saturated(subtract_saturated(low, high), bound);
        const vector down = subtract_saturated(subtract_saturated(high, low), bound);
        store_vector(out + 4 * x, high + minimum(up, one) - minimum(down, one));
    }
    fast_png_portable.narrow_rgba16(out + 4 * x, in + 8 * x, width - x);
}

#endif
