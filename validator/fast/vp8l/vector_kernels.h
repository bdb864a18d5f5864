/*
 * The SIMD kernels, written once in the compiler's vector notation. A vector holds LANES pixels,
 * as one or two quads of four. The file for an instruction set defines LANES and TARGET, includes
 * vector.h, supplies the operations listed there, and then includes this.
 *
 * The row loops are safe because they take whole vectors only while that many pixels are left, and
 * pass the rest to the portable kernels.
 */
#ifndef FAST_VP8L_VECTOR_KERNELS_H
#define FAST_VP8L_VECTOR_KERNELS_H

#include "fast/vp8l/vector_wave.h"

/* Rounds down. */
VECTOR_CODE vector mean(vector a, vector b)
{
    return ~mean_rounded_up(~a, ~b);
}

/* Each pixel plus all those before it. */
VECTOR_CODE vector running_sums(vector pixels)
{
    pixels = add_bytes(pixels, shuffle_quads(pixels, QUAD(NO_PIXEL, PIXEL(0), PIXEL(1), PIXEL(2))));
    pixels = add_bytes(pixels, shuffle_quads(pixels, QUAD(NO_PIXEL, NO_PIXEL, PIXEL(0), PIXEL(1))));
    return carry_between_quads(pixels);
}

VECTOR_CODE size_t predict_from_left(uint32_t *pixels, size_t count)
{
    vector left = splat(pixels[-1]);
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const vector sums = running_sums(load(pixels + i));
        store(pixels + i, add_bytes(sums, left));
        left = add_bytes(left, splat(sums[LANES - 1]));
    }
    return i;
}

VECTOR_CODE size_t predict_black(uint32_t *pixels, size_t count)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        store(pixels + i, load(pixels + i) + VP8L_OPAQUE_BLACK);
    return i;
}

/* From the mean of two places in the row above, which may be the same. */
VECTOR_CODE size_t predict_from_top(uint32_t *pixels, const uint32_t *a, const uint32_t *b,
                                    size_t count)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const vector prediction = a == b ? load(a + i) : mean(load(a + i), load(b + i));
        store(pixels + i, add_bytes(load(pixels + i), prediction));
    }
    return i;
}

TARGET static void predict_span(enum vp8l_mode mode, uint32_t *pixels, const uint32_t *top,
                                size_t count)
{
    size_t done = 0;
    if (mode == VP8L_MODE_L)
        done = predict_from_left(pixels, count);
    else if (mode == VP8L_MODE_BLACK)
        done = predict_black(pixels, count);
    else if (mode <= VP8L_MODE_TL) {
        const uint32_t *source = top + (mode == VP8L_MODE_TR) - (mode == VP8L_MODE_TL);
        done = predict_from_top(pixels, source, source, count);
    } else if (mode == VP8L_MODE_MEAN_TL_T || mode == VP8L_MODE_MEAN_T_TR) {
        const uint32_t *source = top - (mode == VP8L_MODE_MEAN_TL_T);
        done = predict_from_top(pixels, source, source + 1, count);
    }
    if (done < count)
        vp8l_portable_kernels.predict_span(mode, pixels + done, top + done, count - done);
}

/* A factor for multiply_high: (channel * 2^8) * (factor * 2^3) / 2^16 is the delta of 3.5.2. */
VECTOR_CODE uint32_t scaled_factor(uint32_t factor)
{
    return (uint16_t)((int8_t)factor * 8);
}

/* Green as the low byte of both halves of each pixel, where red and blue are. */
VECTOR_CODE vector greens_at_red_and_blue(vector pixels)
{
    return shuffle_pixels(pixels, 1, NO_BYTE, 1, NO_BYTE);
}

TARGET static void undo_color(uint32_t element, uint32_t *pixels, size_t count, size_t rows,
                              size_t stride)
{
    const vector from_green = splat(scaled_factor(element) << 16 | scaled_factor(element >> 8));
    const vector from_red = splat(scaled_factor(element >> 16));
    const size_t whole = count - count % LANES;
    for (size_t row = 0; row < rows; row++) {
        for (uint32_t *at = pixels + row * stride, *end = at + whole; at < end; at += LANES) {
            vector color = load(at);
            const vector greens = shuffle_pixels(color, NO_BYTE, 1, NO_BYTE, 1);
            color = add_bytes(color, multiply_high(greens, from_green) & 0x00ff00ff);
            const vector reds = shuffle_pixels(color, NO_BYTE, 2, NO_BYTE, NO_BYTE);
            store(at, add_bytes(color, multiply_high(reds, from_red) & 0xff));
        }
    }
    if (whole < count)
        vp8l_portable_kernels.undo_color(element, pixels + whole, count - whole, rows, stride);
}

VECTOR_CODE size_t convert(uint32_t *pixels, size_t count, bool adds_green, bool makes_rgba)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vector color = load(pixels + i);
        if (adds_green)
            color = add_bytes(color, greens_at_red_and_blue(color));
        store(pixels + i, makes_rgba ? shuffle_pixels(color, 2, 1, 0, 3) : color);
    }
    return i;
}

TARGET static void add_green(uint32_t *pixels, size_t count)
{
    const size_t done = convert(pixels, count, true, false);
    vp8l_portable_kernels.add_green(pixels + done, count - done);
}

TARGET static void to_rgba(uint32_t *pixels, size_t count)
{
    const size_t done = convert(pixels, count, false, true);
    vp8l_portable_kernels.to_rgba(pixels + done, count - done);
}

TARGET static void add_green_to_rgba(uint32_t *pixels, size_t count)
{
    const size_t done = convert(pixels, count, true, true);
    vp8l_portable_kernels.add_green_to_rgba(pixels + done, count - done);
}

VECTOR_CODE uint32_t merge_lanes(vector value)
{
    typedef uint64_t pair_vector VECTOR_OF_BYTES(4 * LANES);
    uint64_t merged = 0;
    for (unsigned pair = 0; pair < LANES / 2; pair++)
        merged |= ((pair_vector)value)[pair];
    return (uint32_t)(merged | merged >> 32);
}

/* Images with a palette are mostly flat areas, where one lookup serves for many pixels. */
TARGET static void look_up(const uint32_t *palette, const uint32_t *from, uint32_t *to,
                           size_t count)
{
    enum {
        AREA = 32
    };
    size_t i = 0;
    for (; i + AREA <= count; i += AREA) {
        vector differences = {0};
        for (size_t x = i; x < i + AREA; x += LANES)
            differences |= load(from + x) ^ from[i];
        if (merge_lanes(differences)) {
            UNROLLED(32)
            for (size_t x = 0; x < AREA; x++)
                to[i + x] = palette[((const uint8_t *)(from + i + x))[1]];
            continue;
        }
        const vector colors = splat(palette[from[i] >> 8 & 255]);
        for (size_t x = i; x < i + AREA; x += LANES)
            store(to + x, colors);
    }
    vp8l_portable_kernels.look_up(palette, from + i, to + i, count - i);
}

TARGET static bool any_alpha_differs(const uint32_t *pixels, size_t count, uint32_t expected)
{
    vector differences = {0};
    size_t i = 0;
    for (; i + (size_t)2 * LANES <= count; i += (size_t)2 * LANES)
        differences |= (load(pixels + i) ^ expected) | (load(pixels + i + LANES) ^ expected);
    return merge_lanes(differences) >> 24 ||
           vp8l_portable_kernels.any_alpha_differs(pixels + i, count - i, expected);
}

#define VECTOR_KERNELS(pixel_reader)                                                               \
    {                                                                                              \
        .read_pixels = (pixel_reader), .predict_span = predict_span, .predict_wave = predict_wave, \
        .wave_rows = LANES, .undo_color = undo_color, .add_green = add_green, .look_up = look_up,  \
        .to_rgba = to_rgba, .add_green_to_rgba = add_green_to_rgba,                                \
        .any_alpha_differs = any_alpha_differs,                                                    \
    }

#endif
