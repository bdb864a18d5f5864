/*
 * The predictor on LANES rows at once. Most modes need the pixel to the left, so one row cannot be
 * vectorised; but a row that trails the one above by four columns depends only on finished pixels.
 * Each lane follows a row. It works out every mode and keeps its own, so nothing branches.
 *
 * Pixels are held complemented, because that turns the processor's mean, which rounds up, into the
 * format's, which rounds down. Select and the clamps are symmetric, and residuals are subtracted.
 */
#ifndef FAST_VP8L_VECTOR_WAVE_H
#define FAST_VP8L_VECTOR_WAVE_H

#include "fast/vp8l/vector.h"

_Static_assert(VP8L_WAVE_STEP == 4, "a step is a quad, and lies within one tile");

#define BIT(mode) (1U << VP8L_MODE_##mode)

struct neighbors {
    vector left, top_left, top, top_right;
};

/* modes has 1 << mode in each lane. */
VECTOR_CODE vector in_modes(vector modes, uint32_t set, vector if_so, vector otherwise)
{
    return choose((vector)((modes & set) == 0), otherwise, if_so);
}

VECTOR_CODE vector halve_bytes(vector value)
{
    return (vector)((byte_vector)value >> 1);
}

/* At most one of rise and fall is not 0, so the two saturations make one clamp. */
VECTOR_CODE vector clamp_moved(vector base, vector rise, vector fall)
{
    return subtract_saturating(add_saturating(base, rise), fall);
}

/* The part of a prediction that comes from the row above alone. */
VECTOR_CODE vector mean_above(vector modes, struct neighbors near)
{
    vector a = in_modes(modes, BIT(TR), near.top_right, near.top);
    a = in_modes(modes, BIT(TL) | BIT(MEAN_TL_T), near.top_left, a);
    vector b = in_modes(modes, BIT(MEAN_TL_T), near.top, a);
    b = in_modes(modes, BIT(MEAN_T_TR) | BIT(MEAN_OF_FOUR), near.top_right, b);
    return in_modes(modes, BIT(BLACK), splat(~VP8L_OPAQUE_BLACK), mean_rounded_up(a, b));
}

/* Ordered so that the chain from near.left to the result, which sets the pace, is short. */
VECTOR_CODE vector predict_lanes(vector modes, struct neighbors near)
{
    const uint32_t above_only =
        BIT(BLACK) | BIT(T) | BIT(TR) | BIT(TL) | BIT(MEAN_TL_T) | BIT(MEAN_T_TR);
    const vector above = mean_above(modes, near);
    const vector rise = subtract_saturating(near.top, near.top_left);
    const vector fall = subtract_saturating(near.top_left, near.top);
    vector partner = in_modes(modes, BIT(MEAN_L_TR_T), near.top_right, near.top);
    partner = in_modes(modes, BIT(MEAN_L_TL) | BIT(MEAN_OF_FOUR), near.top_left, partner);

    const vector beside = mean_rounded_up(near.left, partner);
    const vector full = clamp_moved(near.left, rise, fall);
    const vector half = clamp_moved(beside, halve_bytes(subtract_saturating(beside, near.top_left)),
                                    halve_bytes(subtract_saturating(near.top_left, beside)));
    const vector left_is_nearer =
        has_smaller_sum(rise | fall, subtract_saturating(near.left, near.top_left) |
                                         subtract_saturating(near.top_left, near.left));

    vector result = in_modes(modes, above_only | BIT(SELECT), above, near.left);
    result = in_modes(modes, BIT(MEAN_L_TL) | BIT(MEAN_L_T), beside, result);
    result = in_modes(modes, BIT(CLAMP_FULL), full, result);
    result = in_modes(modes, BIT(MEAN_L_TR_T) | BIT(MEAN_OF_FOUR), mean_rounded_up(beside, above),
                      result);
    result = in_modes(modes, BIT(CLAMP_HALF), half, result);
    return choose(left_is_nearer & (vector)(modes == BIT(SELECT)), near.left, result);
}

/* Turns a quad from each row, `skew` pixels apart in memory, into four columns. */
VECTOR_CODE void load_columns(vector columns[4], const uint32_t *pixels, size_t skew)
{
    for (size_t i = 0; i < 4; i++)
        columns[i] = load_quads(pixels + i * skew, 4 * skew);
    transpose_quads(columns);
}

VECTOR_CODE void store_complements(const vector columns[4], uint32_t *pixels, size_t skew)
{
    vector rows[4] = {~columns[0], ~columns[1], ~columns[2], ~columns[3]};
    transpose_quads(rows);
    for (size_t i = 0; i < 4; i++)
        store_quads(pixels + i * skew, 4 * skew, rows[i]);
}

/* 1 << mode for a lane, when lane 0 is at column x. */
VECTOR_CODE uint32_t mode_bit(const struct vp8l_tiles *modes, size_t y, size_t x, size_t lane)
{
    return 1U << vp8l_tile_value(vp8l_tile_row(modes, y + lane)[(x - 4 * lane) >> modes->bits]);
}

/*
 * Safe because lane r touches columns x - 4r to x - 4r + 3 of row r, for x from begin - 4 to
 * end - 4, and the caller keeps 4 * LANES <= begin and end <= width.
 */
TARGET static void predict_wave(const struct vp8l_band *band, const struct vp8l_tiles *modes,
                                const uint32_t *top, size_t begin, size_t end)
{
    uint32_t *const pixels = band->pixels;
    const struct vp8l_tiles tiles = *modes;
    const size_t y = band->y, skew = band->width - 4;
    vector done[4], lane_modes = {0};
    struct neighbors near = {.top = {0}};

    load_columns(done, pixels + begin - 4, skew);
    for (size_t i = 0; i < 4; i++)
        done[i] = ~done[i];
    for (size_t lane = 0; lane < LANES; lane++) {
        lane_modes[lane] = mode_bit(&tiles, y, begin - 4, lane);
        near.top[lane] = ~(lane ? pixels[lane * skew + begin - 1 - band->width] : top[begin - 1]);
    }
    near.top_right = shift_in(done[0], ~top[begin]);

    for (size_t x = begin; x < end; x += 4) {
        /* A lane arrives where the one before it was; within a quad, that is the same tile. */
        lane_modes = shift_in(lane_modes, mode_bit(&tiles, y, x, 0));
        for (size_t lane = 4; lane < LANES; lane += 4)
            lane_modes[lane] = mode_bit(&tiles, y, x, lane);

        vector residuals[4];
        load_columns(residuals, pixels + x, skew);
        UNROLLED(4)
        for (size_t i = 0; i < 4; i++) {
            near.left = done[(i + 3) % 4];
            near.top_left = near.top;
            near.top = near.top_right;
            near.top_right = shift_in(done[(i + 1) % 4], ~top[x + i + 1]);
            done[i] = subtract_bytes(predict_lanes(lane_modes, near), residuals[i]);
        }
        store_complements(done, pixels + x, skew);
    }
}

#endif
