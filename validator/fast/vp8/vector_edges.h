/*
 * The loop filters' arithmetic (RFC 6386 15.2 and 15.3); see fast/vectors.h. Each byte of a vector
 * is a segment of its own, and an edge is eight vectors: p3, p2, p1, p0, q0, q1, q2, q3.
 */
#ifndef FAST_VP8_VECTOR_EDGES_H
#define FAST_VP8_VECTOR_EDGES_H

#include "fast/vectors.h"

/* clang-format off */
enum { P3, P2, P1, P0, Q0, Q1, Q2, Q3 };
/* clang-format on */

struct limits {
    vector left, top, inner, interior, hev_threshold;
    bool simple;
};

VECTOR_CODE vector gap(vector a, vector b)
{
    return subtract_saturated(a, b) | subtract_saturated(b, a);
}

VECTOR_CODE signed_vector to_signed(vector pixels)
{
    return (signed_vector)(pixels ^ 128);
}

VECTOR_CODE signed_vector is_zero(vector bytes)
{
    return (signed_vector)(bytes == (vector){0});
}

/* Moves the pixels that lie `distance` away from the edge, on both sides, towards each other. */
VECTOR_CODE void draw_together(vector *edge, size_t distance, signed_vector p_by,
                               signed_vector q_by)
{
    edge[P0 - distance] = (vector)add_signed(to_signed(edge[P0 - distance]), p_by) ^ 128;
    edge[Q0 + distance] = (vector)subtract_signed(to_signed(edge[Q0 + distance]), q_by) ^ 128;
}

/* Not 0 where the edge is too steep. Limits are below 255, so saturation does no harm. */
VECTOR_CODE vector excess_at_edge(const vector *edge, vector limit)
{
    const vector nearest = gap(edge[P0], edge[Q0]);
    return subtract_saturated(
        add_saturated(add_saturated(nearest, nearest), gap(edge[P1], edge[Q1]) >> 1), limit);
}

struct verdicts {
    signed_vector filtered, calm; /* masks; calm is the lack of high edge variance */
};

VECTOR_CODE struct verdicts judge_edge(const vector *edge, vector limit,
                                       const struct limits *limits)
{
    const vector variance = maximum(gap(edge[P1], edge[P0]), gap(edge[Q1], edge[Q0]));
    const vector after = maximum(gap(edge[Q3], edge[Q2]), gap(edge[Q2], edge[Q1]));
    const vector before = maximum(gap(edge[P3], edge[P2]), gap(edge[P2], edge[P1]));
    const vector interior = maximum(maximum(variance, after), before);
    return (struct verdicts){
        is_zero(subtract_saturated(interior, limits->interior) | excess_at_edge(edge, limit)),
        is_zero(subtract_saturated(variance, limits->hev_threshold))};
}

VECTOR_CODE signed_vector outer_taps(const vector *edge)
{
    return subtract_signed(to_signed(edge[P1]), to_signed(edge[Q1]));
}

/* The clamped sum of the taps and 3 (q0 - p0). Once a partial sum saturates, so does the whole. */
VECTOR_CODE signed_vector step_across(const vector *edge, signed_vector taps)
{
    const signed_vector rise = subtract_signed(to_signed(edge[Q0]), to_signed(edge[P0]));
    return add_signed(add_signed(add_signed(taps, rise), rise), rise);
}

/* The clamped sum, >> 3. Offset by 128, the shift is unsigned and needs no sign spread. */
VECTOR_CODE signed_vector eighth(signed_vector step, uint8_t rounding)
{
    return (signed_vector)((add_saturated((vector)step ^ 128, each_byte(rounding)) >> 3) - 16);
}

/* The RFC's common_adjust, given its `a`. A step of 0 changes nothing. */
VECTOR_CODE signed_vector adjust_nearest(vector *edge, signed_vector step)
{
    const signed_vector q_share = eighth(step, 4);
    draw_together(edge, 0, eighth(step, 3), q_share);
    return q_share;
}

VECTOR_CODE void filter_simply(vector *edge, vector limit)
{
    adjust_nearest(edge,
                   step_across(edge, outer_taps(edge)) & is_zero(excess_at_edge(edge, limit)));
}

VECTOR_CODE void filter_inner_edge(vector *edge, const struct limits *limits)
{
    if (limits->simple) {
        filter_simply(edge, limits->inner);
        return;
    }
    const struct verdicts verdicts = judge_edge(edge, limits->inner, limits);
    const signed_vector step = step_across(edge, outer_taps(edge) & ~verdicts.calm);
    const signed_vector q_share = adjust_nearest(edge, step & verdicts.filtered);
    const vector half = average_up((vector)q_share + 16, (vector){0}) - 8;
    const signed_vector share = (signed_vector)half & verdicts.calm;
    draw_together(edge, 1, share, share);
}

VECTOR_CODE void filter_outer_edge(vector *edge, vector limit, const struct limits *limits)
{
    if (limits->simple) {
        filter_simply(edge, limit);
        return;
    }
    const struct verdicts verdicts = judge_edge(edge, limit, limits);
    const signed_vector step = step_across(edge, outer_taps(edge)) & verdicts.filtered;
    const signed_vector rough_step = step & ~verdicts.calm;

    const vector zero = {0}, calm_step = (vector)(step & verdicts.calm);
    const signed_vector16 low =
        signed_high_product((signed_vector16)zip_low(zero, calm_step, 1), 9 << 8);
    const signed_vector16 high =
        signed_high_product((signed_vector16)zip_high(zero, calm_step, 1), 9 << 8);
    signed_vector16 low_sum = low + 63, high_sum = high + 63;
    UNROLLED(3)
    for (size_t distance = 3; distance--; low_sum += low, high_sum += high) {
        const signed_vector share = narrow_signed(low_sum >> 7, high_sum >> 7);
        if (distance)
            draw_together(edge, distance, share, share);
        else /* In each segment, either the share or the rough step is 0. */
            draw_together(edge, 0, share | eighth(rough_step, 3), share | eighth(rough_step, 4));
    }
}

#endif
