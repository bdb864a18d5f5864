/* Upsampling and conversion to RGBA in one pass, with a 16-bit lane a pixel; see fast/vectors.h. */
#ifndef FAST_VP8_VECTOR_COLOR_H
#define FAST_VP8_VECTOR_COLOR_H

#include "fast/vectors.h"
#include "fast/vp8/color.h"

enum {
    STEP_PIXELS = VECTOR_SIZE / 2
};

/* The pixel of each lane: in fours that alternate between the halves, as zipping will undo. */
VECTOR_CODE vector16 pixels_of_lanes(void)
{
#if VECTOR_HALVES == 2
    return (vector16){0, 1, 2, 3, 8, 9, 10, 11, 4, 5, 6, 7, 12, 13, 14, 15};
#else
    return (vector16){0, 1, 2, 3, 4, 5, 6, 7};
#endif
}

/* Exactly STEP_PIXELS samples, each in the low or the high byte of its lane. */
VECTOR_CODE vector16 load_samples(const uint8_t *samples, bool high)
{
    const vector bytes = VECTOR_HALVES == 2 ? load_halves(samples, samples)
                                            : join_halves(half_from(load_le64(samples)),
                                                          half_from(load_le64(samples)));
    return (vector16)shuffle(
        bytes, (vector)(high ? pixels_of_lanes() << 8 | 0x80 : pixels_of_lanes() | 0x8000));
}

/* 48 times each pixel's own sample of chroma, and 16 times the next one on its side. */
VECTOR_CODE vector16 upsample_across(const uint8_t *samples)
{
    const vector16 own = pixels_of_lanes() / 2 + 1, other = own - 1 + pixels_of_lanes() % 2 * 2;
    const vector pairs = shuffle(load_halves(samples - 1, samples - 1), (vector)(own | other << 8));
    return weigh_pairs(pairs, (vector)((vector16){0} + (48 | 16 << 8)));
}

/* The chroma of both rows, in the high bytes. The weights sum to 256, so no sum passes 16 bits. */
VECTOR_CODE void upsample(const uint8_t *const rows[2], size_t x, vector16 chroma[2])
{
    const vector16 upper = upsample_across(rows[0] + x / 2),
                   lower = upsample_across(rows[1] + x / 2);
    const vector16 sum = upper + lower + 128;
    chroma[0] = (sum + upper + upper) & 0xff00;
    chroma[1] = (sum + lower + lower) & 0xff00;
}

/* Red and green fit 16 signed bits. Blue needs all 16 unsigned, and is clamped at 0 early. */
VECTOR_CODE void store_rgba(uint8_t *out, vector16 y, vector16 u, vector16 v, vector16 alpha)
{
    y = high_product(y, VP8_Y_FACTOR);
    const vector16 red = y + high_product(v, VP8_V_TO_RED) - -VP8_RED_OFFSET;
    const vector16 green = y + VP8_GREEN_OFFSET - high_product(u, VP8_U_FROM_GREEN) -
                           high_product(v, VP8_V_FROM_GREEN);
    const vector16 blue =
        subtract_saturated16(y + high_product(u, VP8_U_TO_BLUE), (vector16){0} + -VP8_BLUE_OFFSET);
    const vector red_blue =
        narrow((signed_vector16)red >> VP8_COLOR_SHIFT, (signed_vector16)(blue >> VP8_COLOR_SHIFT));
    const vector green_alpha =
        narrow((signed_vector16)green >> VP8_COLOR_SHIFT, (signed_vector16)alpha);
    const vector red_green = zip_low(red_blue, green_alpha, 1);
    const vector blue_alpha = zip_high(red_blue, green_alpha, 1);
    store_vector(out, zip_low(red_green, blue_alpha, 2));
    store_vector(out + VECTOR_SIZE, zip_high(red_green, blue_alpha, 2));
}

/* Loads pass the end of a row of Y or chroma by less than 16 bytes, which its margin has. */
VECTOR_CODE void convert_step(const struct vp8_row_pair *rows, size_t x, bool has_alpha)
{
    vector16 u[2], v[2];
    upsample(rows->u, x, u);
    upsample(rows->v, x, v);
    UNROLLED(2)
    for (size_t i = 0; i < 2; i++)
        store_rgba(rows->rgba[i] + 4 * x, load_samples(rows->y[i] + x, true), u[i], v[i],
                   has_alpha ? load_samples(rows->alpha[i] + x, false) : (vector16){0} + 255);
}

/* Fewer pixels than a step, from the even column x on. They pass through buffers of a whole one. */
TARGET static void convert_rest(struct vp8_row_pair rows, size_t x)
{
    const size_t count = rows.width - x;
    uint8_t alpha[2][STEP_PIXELS], rgba[2][4 * STEP_PIXELS];
    struct vp8_row_pair rest;
    memset(alpha, 255, sizeof alpha);
    for (size_t i = 0; i < 2; i++) {
        rest.y[i] = rows.y[i] + x, rest.u[i] = rows.u[i] + x / 2, rest.v[i] = rows.v[i] + x / 2;
        rest.alpha[i] = alpha[i], rest.rgba[i] = rgba[i];
        if (rows.alpha[i])
            memcpy(alpha[i], rows.alpha[i] + x, count);
    }
    convert_step(&rest, 0, true);
    for (size_t i = 0; i < 2; i++)
        memcpy(rows.rgba[i] + 4 * x, rgba[i], 4 * count);
}

/* The last step is moved back to end with the row, or one pixel short of an odd width. */
VECTOR_CODE size_t convert_steps(const struct vp8_row_pair *rows, bool has_alpha)
{
    const size_t last = (rows->width - STEP_PIXELS) / 2 * 2;
    for (size_t x = 0; x < last; x += STEP_PIXELS)
        convert_step(rows, x, has_alpha);
    convert_step(rows, last, has_alpha);
    return last + STEP_PIXELS;
}

TARGET static void to_rgba(const struct vp8_row_pair *shared_rows)
{
    const struct vp8_row_pair rows = *shared_rows;
    size_t done = 0;
    if (rows.width >= STEP_PIXELS)
        done = rows.alpha[0] ? convert_steps(&rows, true) : convert_steps(&rows, false);
    if (done < rows.width)
        convert_rest(rows, done);
}

#endif
