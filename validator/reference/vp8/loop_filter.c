#include "reference/vp8/loop_filter.h"

#include <stdlib.h>

/* ---- RFC 6386 9.3, 9.4 and 15.1: how a macroblock is filtered ---- */

static int clamp_level(int level)
{
    return clamp_to(0, 63, level);
}

/* The source in 20.6 clamps the segment's level, and again after adding the deltas. */
static int macroblock_level(struct bool_decoder *modes, const struct frame_header *header,
                            const struct macroblock *mb)
{
    const struct loop_filter_header *filter = &header->loop_filter;
    const int of_segment = segment_value(&header->segmentation, filter->level,
                                         header->segmentation.loop_filter_level[mb->segment_id]);
    const int deltas =
        filter->ref_frame_deltas[0] + (mb->y_mode == B_PRED ? filter->mb_mode_deltas[0] : 0);
    const int level = clamp_level(clamp_level(of_segment) + deltas);
    if (level != clamp_level(of_segment + deltas)) {
        enter_partition(modes);
        remark_once(
            modes->frame, RULE_VP8_FILTER_LEVEL_CLAMP, mb->at,
            "the filter level %d with the delta %+d gives %d, but %d in decoders that clamp "
            "only once",
            of_segment, deltas, level, clamp_level(of_segment + deltas));
    }
    return level;
}

static bool has_any_token(const struct macroblock *mb)
{
    for (unsigned i = 0; i < MB_BLOCKS; i++)
        if (mb->blocks[i].has_tokens)
            return true;
    return false;
}

/* 15: a level of 0 in the header turns the filter off, whatever the segments say. */
struct filter_choice choose_and_check_filter(struct bool_decoder *modes,
                                             const struct frame_header *header,
                                             const struct macroblock *mb)
{
    if (header->loop_filter.level == 0)
        return (struct filter_choice){0};
    return (struct filter_choice){.level = (uint8_t)macroblock_level(modes, header, mb),
                                  .subblock_edges = mb->y_mode == B_PRED || has_any_token(mb)};
}

/* ---- RFC 6386 15.4, the control parameters ---- */

struct limits {
    int edge, interior, hev_threshold;
};

static struct limits limits_of(int level, int sharpness, bool between_macroblocks)
{
    int interior = level;
    if (sharpness > 0) {
        interior >>= sharpness > 4 ? 2 : 1;
        if (interior > 9 - sharpness)
            interior = 9 - sharpness;
    }
    if (interior == 0)
        interior = 1;
    return (struct limits){
        .edge = (between_macroblocks ? level + 2 : level) * 2 + interior,
        .interior = interior,
        .hev_threshold = level >= 40   ? 2
                         : level >= 15 ? 1
                                       : 0,
    };
}

/* ---- RFC 6386 15.2 and 15.3, the filters ---- */

/*
 * Eight samples across an edge, as signed numbers: p[3] p[2] p[1] p[0] | q[0] q[1] q[2] q[3]. Such
 * a "segment" has nothing to do with those of macroblocks.
 */
struct segment {
    int p[4], q[4];
};

typedef void segment_filter(struct limits limits, struct segment *s);

static int c(int value)
{
    return clamp_to(-128, 127, value);
}

/* 15.2: brings the two samples at the edge closer together. Returns what it took from q[0]. */
static int common_adjust(bool use_outer_taps, struct segment *s)
{
    const int w = c((use_outer_taps ? c(s->p[1] - s->q[1]) : 0) + 3 * (s->q[0] - s->p[0]));
    const int a = c(w + 4) >> 3, b = c(w + 3) >> 3;
    s->q[0] = c(s->q[0] - a);
    s->p[0] = c(s->p[0] + b);
    return a;
}

/* 15.2: a larger step than this is taken to belong to the picture. */
static bool is_small_step(struct limits limits, const struct segment *s)
{
    return abs(s->p[0] - s->q[0]) * 2 + abs(s->p[1] - s->q[1]) / 2 <= limits.edge;
}

/* 15.2. */
static void simple_segment(struct limits limits, struct segment *s)
{
    if (is_small_step(limits, s))
        common_adjust(true, s);
}

/* 15.3: the normal filters also ask that both sides be smooth. */
static bool filter_yes(struct limits limits, const struct segment *s)
{
    for (unsigned i = 0; i < 3; i++)
        if (abs(s->p[i + 1] - s->p[i]) > limits.interior ||
            abs(s->q[i + 1] - s->q[i]) > limits.interior)
            return false;
    return is_small_step(limits, s);
}

/* 15.3: high edge variance. */
static bool hev(struct limits limits, const struct segment *s)
{
    return abs(s->p[1] - s->p[0]) > limits.hev_threshold ||
           abs(s->q[1] - s->q[0]) > limits.hev_threshold;
}

/* 15.3. */
static void subblock_filter(struct limits limits, struct segment *s)
{
    if (!filter_yes(limits, s))
        return;
    const bool hv = hev(limits, s);
    const int a = (common_adjust(hv, s) + 1) >> 1;
    if (!hv) {
        s->q[1] = c(s->q[1] - a);
        s->p[1] = c(s->p[1] + a);
    }
}

/* 15.3: MBfilter. It spreads the step over three samples on each side, by 3/7, 2/7 and 1/7. */
static void mb_filter(struct limits limits, struct segment *s)
{
    static const int weights[3] = {27, 18, 9};
    if (!filter_yes(limits, s))
        return;
    if (hev(limits, s)) {
        common_adjust(true, s);
        return;
    }
    const int w = c(c(s->p[1] - s->q[1]) + 3 * (s->q[0] - s->p[0]));
    for (unsigned i = 0; i < 3; i++) {
        const int a = (weights[i] * w + 63) >> 7;
        s->q[i] = c(s->q[i] - a);
        s->p[i] = c(s->p[i] + a);
    }
}

/* ---- RFC 6386 15.1, the geometry ---- */

struct edge_filter {
    segment_filter *filter;
    struct limits limits;
};

/* q0 is the first sample after the edge; `across` steps over the edge, and `along` down it. */
static void filter_edge(struct edge_filter edge, uint8_t *q0, ptrdiff_t across, ptrdiff_t along,
                        unsigned length)
{
    for (ptrdiff_t n = 0; n < (ptrdiff_t)length; n++) {
        uint8_t *q = q0 + n * along, *p = q - across;
        struct segment s;
        for (ptrdiff_t i = 0; i < 4; i++) {
            s.p[i] = p[-i * across] - 128;
            s.q[i] = q[i * across] - 128;
        }
        edge.filter(edge.limits, &s);
        for (ptrdiff_t i = 0; i < 3; i++) {
            p[-i * across] = (uint8_t)(s.p[i] + 128);
            q[i * across] = (uint8_t)(s.q[i] + 128);
        }
    }
}

/* The left edge, the vertical edges within, the top edge, and the horizontal edges within. */
void loop_filter_macroblock(const struct loop_filter_header *filter, struct filter_choice choice,
                            const struct plane planes[PLANES], uint32_t mb_x, uint32_t mb_y)
{
    if (choice.level == 0)
        return;
    const struct edge_filter outer = {filter->simple ? simple_segment : mb_filter,
                                      limits_of(choice.level, filter->sharpness, true)};
    const struct edge_filter inner = {filter->simple ? simple_segment : subblock_filter,
                                      limits_of(choice.level, filter->sharpness, false)};

    /* 15.2: the simple filter leaves chroma alone. */
    for (unsigned p = PLANE_Y; p < (filter->simple ? PLANE_U : PLANES); p++) {
        const unsigned side = planes[p].mb_side;
        const ptrdiff_t right = 1, down = (ptrdiff_t)planes[p].width;
        uint8_t *corner = plane_row(&planes[p], mb_y * side) + (size_t)mb_x * side;
        if (mb_x > 0)
            filter_edge(outer, corner, right, down, side);
        for (ptrdiff_t x = 4; choice.subblock_edges && x < (ptrdiff_t)side; x += 4)
            filter_edge(inner, corner + x * right, right, down, side);
        if (mb_y > 0)
            filter_edge(outer, corner, down, right, side);
        for (ptrdiff_t y = 4; choice.subblock_edges && y < (ptrdiff_t)side; y += 4)
            filter_edge(inner, corner + y * down, down, right, side);
    }
}
