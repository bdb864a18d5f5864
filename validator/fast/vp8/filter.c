/* The RFC's offset of 128 cancels in every difference, so pixels stay unsigned here. */
#include "fast/vp8/filter.h"

enum edge_kind {
    SIMPLE_EDGE,
    INNER_EDGE,
    OUTER_EDGE,
};

SPECIALIZED int gap(int a, int b)
{
    return a > b ? a - b : b - a;
}

SPECIALIZED int larger(int a, int b)
{
    return a > b ? a : b;
}

SPECIALIZED int clamp_signed(int value)
{
    return value < -128 ? -128 : value > 127 ? 127 : value;
}

/* Moves the pixels that lie `distance` away from the edge, on both sides, towards each other. */
SPECIALIZED void draw_together(uint8_t *q0, ptrdiff_t across, ptrdiff_t distance, int p_by,
                               int q_by)
{
    uint8_t *p = q0 - (distance + 1) * across, *q = q0 + distance * across;
    *p = vp8_clamp_pixel(*p + p_by);
    *q = vp8_clamp_pixel(*q - q_by);
}

/* RFC 6386 15.2 and 15.3: one segment, whose first pixel after the edge is `at`. */
SPECIALIZED void filter_segment(uint8_t *at, ptrdiff_t across, enum edge_kind kind, int limit,
                                struct vp8_strength strength)
{
    const int p1 = at[-2 * across], p0 = at[-across], q0 = at[0], q1 = at[across];
    if ((p0 == q0 && p1 == q1) || 2 * gap(p0, q0) + gap(p1, q1) / 2 > limit)
        return;
    const int variance = larger(gap(p1, p0), gap(q1, q0));
    if (kind != SIMPLE_EDGE) {
        const int p3 = at[-4 * across], p2 = at[-3 * across], q2 = at[2 * across];
        const int before = larger(gap(p3, p2), gap(p2, p1));
        const int after = larger(gap(at[3 * across], q2), gap(q2, q1));
        if (larger(variance, larger(before, after)) > strength.interior_limit)
            return;
    }
    const bool narrow = kind == SIMPLE_EDGE || variance > strength.hev_threshold;
    const int outer_taps = narrow || kind == OUTER_EDGE ? clamp_signed(p1 - q1) : 0;
    const int step = clamp_signed(outer_taps + 3 * (q0 - p0));
    if (kind == OUTER_EDGE && !narrow) {
        UNROLLED(3)
        for (int distance = 0; distance < 3; distance++) {
            const int share = (9 * (3 - distance) * step + 63) >> 7;
            draw_together(at, across, distance, share, share);
        }
        return;
    }
    const int q_share = clamp_signed(step + 4) >> 3;
    draw_together(at, across, 0, clamp_signed(step + 3) >> 3, q_share);
    if (!narrow)
        draw_together(at, across, 1, (q_share + 1) >> 1, (q_share + 1) >> 1);
}

/* The edges of one direction in a block, the first of which is the macroblock's own. */
SPECIALIZED void filter_edges(uint8_t *pixels, ptrdiff_t across, ptrdiff_t along, ptrdiff_t side,
                              int outer_limit, struct vp8_strength strength, bool simple)
{
    for (ptrdiff_t i = 0; outer_limit && i < side; i++)
        filter_segment(pixels + i * along, across, simple ? SIMPLE_EDGE : OUTER_EDGE, outer_limit,
                       strength);
    for (ptrdiff_t edge = 4; strength.inner_limit && edge < side; edge += 4)
        for (ptrdiff_t i = 0; i < side; i++)
            filter_segment(pixels + edge * across + i * along, across,
                           simple ? SIMPLE_EDGE : INNER_EDGE, strength.inner_limit, strength);
}

SPECIALIZED void filter_block(uint8_t *pixels, size_t stride, ptrdiff_t side,
                              struct vp8_strength strength, bool simple)
{
    filter_edges(pixels, 1, (ptrdiff_t)stride, side, strength.left_limit, strength, simple);
    filter_edges(pixels, (ptrdiff_t)stride, 1, side, strength.top_limit, strength, simple);
}

void vp8_filter_portably(const struct vp8_filter_job *job)
{
    const size_t stride = job->pixels.stride;
    for (size_t row = 0; row < VP8_BAND_ROWS; row++) {
        for (size_t column = 0; column < job->columns; column++) {
            const struct vp8_strength strength = job->strengths[row][column];
            uint8_t *y = job->pixels.y + 16 * (row * stride + column);
            uint8_t *u = job->pixels.chroma + 8 * (row * stride + column);
            uint8_t *const blocks[3] = {y, u, u + stride / 2};
            if (job->simple)
                filter_block(y, stride, 16, strength, true);
            else
                for (size_t plane = 0; plane < 3; plane++)
                    filter_block(blocks[plane], stride, plane ? 8 : 16, strength, false);
        }
    }
}
