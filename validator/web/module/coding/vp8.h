/* VP8: the modes and the segment of each macroblock, and the bits spent on it. */
#ifndef WEB_CODING_VP8_H
#define WEB_CODING_VP8_H

#include "layer.h"

/* It starts zeroed. */
struct vp8_coding {
    struct layer luma, chroma, segments, bits;
    uint64_t macroblocks; /* Begun so far. */
    uint64_t x, y;        /* Of the current one, in pixels. */
    unsigned subblock;
    /* The latest byte met in the first partition, and in this row's tokens; 0 if there is none. */
    int64_t header_offset, token_offset;
};

/* Takes the groups and the fields of the trace. */
void vp8_coding_take(struct vp8_coding *vp8, const struct coded_image *image,
                     const struct pixvet_trace_event *event);
void vp8_coding_close(struct vp8_coding *vp8, const struct coded_image *image);

#endif
