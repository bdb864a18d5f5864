/*
 * The loop filters' way through a band (RFC 6386 15.1); see fast/vectors.h.
 *
 * Each edge of a macroblock waits for the one before, and the first for the macroblock to the left.
 * So the second half of a vector works in the next row of macroblocks, VP8_FILTER_LAG columns
 * behind, where all that it needs from above is finished. U and V are filtered as one block.
 *
 * It is safe because a half that is outside the frame is inside VP8_MARGIN, and has limits of 0:
 * it stores what it loaded. The bytes that the two halves store never overlap.
 */
#ifndef FAST_VP8_VECTOR_FILTER_H
#define FAST_VP8_VECTOR_FILTER_H

#include "fast/vp8/planes.h"
#include "fast/vp8/vector_edges.h"

_Static_assert(16 * (VP8_FILTER_LAG + 1) + 12 <= VP8_MARGIN, "loads stay within the margin");

/* Sixteen rows of Y; or eight of U, which count as followed by the eight of V. */
struct block {
    uint8_t *pixels;
    ptrdiff_t stride;
    ptrdiff_t to_second_half;
    bool is_chroma;
};

VECTOR_CODE uint8_t *row_of(const struct block *block, ptrdiff_t y)
{
    return block->pixels + (block->is_chroma && y >= 8 ? (y - 8) * block->stride + block->stride / 2
                                                       : y * block->stride);
}

/* In each half, the first eight bytes go to `first` and the others to `second`. */
VECTOR_CODE void store_eights(const struct block *block, uint8_t *first, uint8_t *second,
                              vector bytes)
{
    UNROLLED(2)
    for (size_t i = 0; i < VECTOR_HALVES; i++) {
        const ptrdiff_t offset = i ? block->to_second_half : 0;
        store_half_apart(first + offset, second + offset, half_of(bytes, i));
    }
}

/* A row of Y, or one of U beside the same of V. y is negative above the macroblock. */
VECTOR_CODE vector load_line(const struct block *block, ptrdiff_t y)
{
    const uint8_t *row = block->pixels + y * block->stride, *v = row + block->stride / 2;
    const vector line = load_halves(row, row + block->to_second_half);
    return block->is_chroma ? zip_low(line, load_halves(v, v + block->to_second_half), 8) : line;
}

VECTOR_CODE void store_line(const struct block *block, ptrdiff_t y, vector line)
{
    uint8_t *row = block->pixels + y * block->stride;
    if (block->is_chroma) {
        store_eights(block, row, row + block->stride / 2, line);
        return;
    }
    UNROLLED(2)
    for (size_t i = 0; i < VECTOR_HALVES; i++) {
        const half_vector half = half_of(line, i);
        memcpy(row + (i ? block->to_second_half : 0), &half, sizeof half);
    }
}

/* One round of a transposition: each of the first four vectors is zipped with the fourth after. */
VECTOR_CODE void zip_round(vector lines[8], size_t lane)
{
    vector zipped[8];
    UNROLLED(4)
    for (size_t i = 0; i < 4; i++) {
        zipped[2 * i] = zip_low(lines[i], lines[i + 4], lane);
        zipped[2 * i + 1] = zip_high(lines[i], lines[i + 4], lane);
    }
    UNROLLED(8)
    for (size_t i = 0; i < 8; i++)
        lines[i] = zipped[i];
}

/*
 * Eight columns from x on. A round on bytes rotates the bits of each byte's address, which is its
 * vector and then its place, by one. Four make row and column change places.
 */
VECTOR_CODE void load_columns(const struct block *block, ptrdiff_t x, vector columns[8])
{
    UNROLLED(8)
    for (ptrdiff_t y = 0; y < 8; y++) {
        const uint8_t *upper = row_of(block, y) + x, *lower = row_of(block, y + 8) + x;
        columns[y] = zip_low(load_halves(upper, upper + block->to_second_half),
                             load_halves(lower, lower + block->to_second_half), 1);
    }
    UNROLLED(3)
    for (size_t round = 0; round < 3; round++)
        zip_round(columns, 1);
}

/* Three more rounds complete the rotation, and leave two rows in each vector. */
VECTOR_CODE void store_columns(const struct block *block, ptrdiff_t x, vector columns[8])
{
    UNROLLED(3)
    for (size_t round = 0; round < 3; round++)
        zip_round(columns, 1);
    UNROLLED(8)
    for (ptrdiff_t i = 0; i < 8; i++)
        store_eights(block, row_of(block, 2 * i) + x, row_of(block, 2 * i + 1) + x, columns[i]);
}

VECTOR_CODE void filter_vertical_edges(const struct block *block, const struct limits *limits,
                                       bool has_inner)
{
    vector columns[24]; /* from the fourth left of the macroblock */
    load_columns(block, -4, columns);
    filter_outer_edge(columns, limits->left, limits);
    if (!has_inner) {
        store_columns(block, -4, columns);
        return;
    }
    load_columns(block, 4, columns + 8);
    filter_inner_edge(columns + 4, limits);
    store_columns(block, -4, columns);
    if (!block->is_chroma) {
        filter_inner_edge(columns + 8, limits);
        load_columns(block, 12, columns + 16);
        filter_inner_edge(columns + 12, limits);
        store_columns(block, 12, columns + 16);
    }
    store_columns(block, 4, columns + 8);
}

VECTOR_CODE void filter_horizontal_edges(const struct block *block, const struct limits *limits,
                                         bool has_inner)
{
    const ptrdiff_t side = block->is_chroma ? 8 : 16;
    vector lines[4 + 16], *rows = lines + 4;
    UNROLLED(8)
    for (ptrdiff_t y = -4; y < 4; y++)
        rows[y] = load_line(block, y);
    filter_outer_edge(lines, limits->top, limits);
    UNROLLED(6)
    for (ptrdiff_t y = -3; y < 3; y++)
        if (y < 2 || !has_inner)
            store_line(block, y, rows[y]);
    if (!has_inner)
        return;
    UNROLLED(3)
    for (ptrdiff_t edge = 4; edge < side; edge += 4) {
        UNROLLED(4)
        for (ptrdiff_t y = edge; y < edge + 4; y++)
            rows[y] = load_line(block, y);
        filter_inner_edge(lines + edge, limits);
        UNROLLED(4)
        for (ptrdiff_t y = edge - 2; y < edge + 2; y++)
            store_line(block, y, rows[y]);
    }
}

/* The macroblock at `column` of `row`, and in the second half the one that lags behind it. */
VECTOR_CODE void filter_macroblocks(const struct vp8_filter_job *job, size_t row, size_t column,
                                    bool simple)
{
    const struct vp8_strength *first = job->strengths[row] + column;
    const struct vp8_strength *second =
        VECTOR_HALVES == 2 ? job->strengths[VP8_BAND_ROWS - 1] - VP8_FILTER_LAG + column : first;
    if (!first->interior_limit && !second->interior_limit)
        return;
    const vector strengths = join_halves(half_from(load_le64((const uint8_t *)first)),
                                         half_from(load_le64((const uint8_t *)second)));
#define FIELD(name) shuffle(strengths, each_byte(offsetof(struct vp8_strength, name)))
    const struct limits limits = {FIELD(left_limit),     FIELD(top_limit),     FIELD(inner_limit),
                                  FIELD(interior_limit), FIELD(hev_threshold), simple};
#undef FIELD
    const bool has_inner = first->inner_limit | second->inner_limit;
    const size_t place = row * job->pixels.stride + column;
    const ptrdiff_t stride = (ptrdiff_t)job->pixels.stride, lag = stride - VP8_FILTER_LAG;
    const struct block y = {job->pixels.y + 16 * place, stride, 16 * lag, false};
    const struct block chroma = {job->pixels.chroma + 8 * place, stride, 8 * lag, true};

    /* Taking turns gives each block's stores time to land before its rows are loaded. */
    filter_vertical_edges(&y, &limits, has_inner);
    if (!simple)
        filter_vertical_edges(&chroma, &limits, has_inner);
    filter_horizontal_edges(&y, &limits, has_inner);
    if (!simple)
        filter_horizontal_edges(&chroma, &limits, has_inner);
}

TARGET static void filter(const struct vp8_filter_job *shared_job)
{
    const struct vp8_filter_job job = *shared_job;
    const size_t steps = job.columns + (size_t)(VECTOR_HALVES - 1) * VP8_FILTER_LAG;
    for (size_t row = 0; row < VP8_BAND_ROWS; row += VECTOR_HALVES) {
        for (size_t column = 0; column < steps; column++) {
            if (job.simple)
                filter_macroblocks(&job, row, column, true);
            else
                filter_macroblocks(&job, row, column, false);
        }
    }
}

#endif
