/* VP8L: each block's predictor mode and prefix code group, and the bits spent on each region. */
#ifndef WEB_CODING_VP8L_H
#define WEB_CODING_VP8L_H

#include "layer.h"

/* It starts zeroed. */
struct vp8l_coding {
    struct layer modes, groups, bits;
    unsigned width_bits; /* A coded pixel bundles 2^width_bits pixels. */
    unsigned size_bits;  /* Of the blocks of the sub-image that is being read. */
    int argb_depth;      /* Of the ARGB image's group in the trace, or 0. */
    bool in_argb_pixels;
    uint64_t done; /* Coded pixels. */
    /* The symbol that is being read. */
    uint32_t symbol_pixels;
    int64_t symbol_bits;
};

/* Takes the groups and the fields of the trace. */
void vp8l_coding_take(struct vp8l_coding *vp8l, const struct coded_image *image,
                      const struct pixvet_trace_event *event);
void vp8l_coding_close(struct vp8l_coding *vp8l, const struct coded_image *image);

#endif
