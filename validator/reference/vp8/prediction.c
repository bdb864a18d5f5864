#include "reference/vp8/prediction.h"

#include <string.h>

/* RFC 6386 12: the row above the frame is 127, with its corner; the column to the left is 129. */
static uint8_t sample_or_border(const struct plane *plane, int64_t x, int64_t y)
{
    if (y < 0)
        return 127;
    return x < 0 ? 129 : plane_row(plane, (uint32_t)y)[x];
}

/* What a block is predicted from: the row A above it, the column L to its left, and the corner. */
struct edges {
    uint8_t A[16], L[16], P;
};

static struct edges edges_of(const struct plane *plane, int64_t x, int64_t y, unsigned side)
{
    struct edges edges = {.P = sample_or_border(plane, x - 1, y - 1)};
    for (unsigned i = 0; i < side; i++) {
        edges.A[i] = sample_or_border(plane, x + i, y - 1);
        edges.L[i] = sample_or_border(plane, x - 1, y + i);
    }
    return edges;
}

/* RFC 6386 12.2: the rounded average of the edges that count, or 128 if neither does. */
static uint8_t average_of_edges(const struct edges *edges, unsigned side, bool above, bool left)
{
    unsigned sum = 0;
    const unsigned count = side * (unsigned)(above + left);
    for (unsigned i = 0; i < side; i++)
        sum += (above ? edges->A[i] : 0U) + (left ? edges->L[i] : 0U);
    return count == 0 ? 128 : (uint8_t)((sum + count / 2) / count);
}

/* RFC 6386 12.2: "True Motion". */
static uint8_t true_motion(const struct edges *edges, unsigned r, unsigned c)
{
    return clamp255(edges->L[r] + edges->A[c] - edges->P);
}

/* RFC 6386 12.2 and 12.3. DC_PRED alone leaves out the edges that lie outside the frame. */
void predict_whole_block(const struct plane *plane, uint32_t x, uint32_t y, enum intra_mbmode mode)
{
    const unsigned side = plane->mb_side;
    const struct edges edges = edges_of(plane, x, y, side);
    const uint8_t dc = average_of_edges(&edges, side, y > 0, x > 0);
    for (unsigned r = 0; r < side; r++) {
        uint8_t *row = plane_row(plane, y + r) + x;
        for (unsigned c = 0; c < side; c++)
            row[c] = mode == DC_PRED  ? dc
                     : mode == V_PRED ? edges.A[c]
                     : mode == H_PRED ? edges.L[r]
                                      : true_motion(&edges, r, c);
    }
}

/* ---- RFC 6386 12.3, the ten modes of a subblock ---- */

/*
 * A subblock also sees the four samples above and to its right. On the right side of a macroblock
 * they are not decoded yet, so the row above the macroblock stands in. Past the last macroblock,
 * that row repeats its last sample.
 */
static struct edges edges_of_subblock(const struct plane *luma, uint32_t x, uint32_t y)
{
    struct edges edges = edges_of(luma, x, y, 4);
    const bool on_right_side = x % 16 == 12;
    const int64_t row = (int64_t)(on_right_side ? y - y % 16 : y) - 1;
    for (unsigned i = 4; i < 8; i++)
        edges.A[i] = sample_or_border(luma, x + i < luma->width ? x + i : luma->width - 1, row);
    return edges;
}

/*
 * The edges as one line E, which runs up the left column, through the corner and along the top:
 * E[0] is L[3], E[4] is P, and E[5] to E[12] are A. This extends the RFC's E to all of A, and by
 * one place at each end, where it repeats the last sample as the RFC's special cases do.
 */
enum {
    CORNER = 4,
    LINE_LENGTH = 13,
};

/* The sample E[i], smoothed with its two neighbours. */
static uint8_t avg3p(const uint8_t *E, int i)
{
    return (uint8_t)((E[i - 1] + 2 * E[i] + E[i + 1] + 2) >> 2);
}

/* A sample halfway between E[i] and E[i + 1]. */
static uint8_t avg2p(const uint8_t *E, int i)
{
    return (uint8_t)((E[i] + E[i + 1] + 1) >> 1);
}

/* B_VR_PRED: two rows up for each column to the left. */
static uint8_t vertical_right(const uint8_t *E, int r, int c)
{
    if (c == 0 && r >= 2) /* these two meet the left column, not the top row */
        return avg3p(E, CORNER + 1 - r);
    return (r % 2 == 0 ? avg2p : avg3p)(E, CORNER + c - r / 2);
}

/* B_VL_PRED: two rows up for each column to the right. */
static uint8_t vertical_left(const uint8_t *E, int r, int c)
{
    if (c == 3 && r >= 2) /* the RFC has these two break the pattern */
        return avg3p(E, CORNER + 4 + r);
    return r % 2 == 0 ? avg2p(E, CORNER + 1 + c + r / 2) : avg3p(E, CORNER + 2 + c + r / 2);
}

/* B_HD_PRED: one row up for every two columns to the left. */
static uint8_t horizontal_down(const uint8_t *E, int r, int c)
{
    if (r == 0 && c >= 2) /* these two meet the top row, not the left column */
        return avg3p(E, CORNER - 1 + c);
    return c % 2 == 0 ? avg2p(E, CORNER - 1 - r + c / 2) : avg3p(E, CORNER - r + c / 2);
}

/* B_HU_PRED: one row down for every two columns to the left. */
static uint8_t horizontal_up(const uint8_t *E, int r, int c)
{
    const int i = CORNER - 2 - r - c / 2;
    if (i < 0) /* the line passes below the left column */
        return E[0];
    return (c % 2 == 0 ? avg2p : avg3p)(E, i);
}

/* The prediction for row r and column c. All but two modes follow a line from there to an edge. */
static uint8_t subblock_sample(enum intra_bmode mode, const struct edges *edges, const uint8_t *E,
                               int r, int c)
{
    switch (mode) {
    case B_DC_PRED: /* unlike DC_PRED, it does use the 127 and 129 outside the frame */
        return average_of_edges(edges, 4, true, true);
    case B_TM_PRED:
        return true_motion(edges, (unsigned)r, (unsigned)c);
    case B_VE_PRED:
        return avg3p(E, CORNER + 1 + c);
    case B_HE_PRED:
        return avg3p(E, CORNER - 1 - r);
    case B_LD_PRED:
        return avg3p(E, CORNER + 2 + r + c);
    case B_RD_PRED:
        return avg3p(E, CORNER - r + c);
    case B_VR_PRED:
        return vertical_right(E, r, c);
    case B_VL_PRED:
        return vertical_left(E, r, c);
    case B_HD_PRED:
        return horizontal_down(E, r, c);
    default:
        return horizontal_up(E, r, c);
    }
}

void predict_luma_subblock(const struct plane *luma, uint32_t x, uint32_t y, enum intra_bmode mode)
{
    const struct edges edges = edges_of_subblock(luma, x, y);
    uint8_t line[1 + LINE_LENGTH + 1], *E = line + 1;
    for (int i = 0; i < 4; i++)
        E[CORNER - 1 - i] = edges.L[i];
    E[CORNER] = edges.P;
    memcpy(&E[CORNER + 1], edges.A, 8);
    E[-1] = E[0];
    E[LINE_LENGTH] = E[LINE_LENGTH - 1];

    for (int r = 0; r < 4; r++) {
        uint8_t *row = plane_row(luma, y + (unsigned)r) + x;
        for (int c = 0; c < 4; c++)
            row[c] = subblock_sample(mode, &edges, E, r, c);
    }
}
