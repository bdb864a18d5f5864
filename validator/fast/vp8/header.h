/* The frame header (RFC 6386 19.2), digested into the tables that the loops look things up in. */
#ifndef FAST_VP8_HEADER_H
#define FAST_VP8_HEADER_H

#include "fast/vp8/bools.h"
#include "fast/vp8/macroblock.h"

enum {
    VP8_SEGMENTS = 4,
    /* The layout of token_probabilities, which is by position in the scan rather than by band. */
    VP8_CONTEXT_STRIDE = 16,
    VP8_POSITION_STRIDE = 4 * VP8_CONTEXT_STRIDE,
    VP8_TYPE_STRIDE = 16 * VP8_POSITION_STRIDE,
};

/*
 * RFC 6386 15.2 to 15.4: how one macroblock is filtered. An edge limit of 0 turns its edges off,
 * since the only differences that it admits round to no change.
 */
struct vp8_strength {
    uint8_t left_limit, top_limit, inner_limit;
    uint8_t interior_limit, hev_threshold;
    uint8_t unused[3];
};

enum vp8_filter {
    VP8_NO_FILTER,
    VP8_SIMPLE_FILTER,
    VP8_NORMAL_FILTER,
};

/* The arrays are by whether the macroblock is predicted by subblock. */
struct vp8_segment {
    struct vp8_steps steps;
    struct vp8_strength strengths[2];
    bool level_is_disputed[2]; /* it depends on clamping before the deltas are added */
};

struct vp8_header {
    bool irregular;
    bool forbids_clamping; /* clamping type 1 */
    bool has_segment_map, has_skip_flags;
    uint8_t segment_probabilities[VP8_SEGMENTS - 1], skip_probability;
    enum vp8_filter filter;
    unsigned partition_count;
    struct vp8_segment segments[VP8_SEGMENTS];
    uint8_t token_probabilities[4 * VP8_TYPE_STRIDE];
};

/* The first partition has been topped up. */
void vp8_read_header(struct vp8_bools *bools, struct vp8_header *header);

#endif
