/* An entropy-coded image while its pixels are being read. */
#ifndef FAST_VP8L_IMAGE_STATE_H
#define FAST_VP8L_IMAGE_STATE_H

#include "fast/vp8l/group.h"
#include "fast/vp8l/tiles.h"

enum {
    VP8L_LONGEST_COPY = 4096,
    VP8L_BAND_ROWS = 8, /* rows that are transformed together */
};

struct vp8l_image {
    uint32_t width, height;
    unsigned cache_bits; /* 0 without a colour cache */
    struct vp8l_group *groups;
    struct vp8l_tiles group_map; /* indices into groups; no entries if there is one group */
    bool takes_bits;             /* otherwise every group is constant, and no pixel can be wrong */
    bool alpha_varies;           /* otherwise every literal has `alpha`, in the top byte */
    uint32_t alpha;
    size_t reach; /* no copy has a larger distance */

    /*
     * Where pixels go; the caller sets these. From start to next lie all the pixels so far, or at
     * least the last `reach`. end is where the image ends, or else at least VP8L_LONGEST_COPY past
     * the rows that are asked for. What lies between next and end may be overwritten.
     */
    uint32_t *start, *next, *end;
    size_t window_size; /* if they lie in a window */
    uint32_t x, y;      /* of next */
};

#endif
