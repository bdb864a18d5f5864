/* Lossy key frames (RFC 6386) that show plain grey, with a header that recipes can vary. */
#ifndef CORPUS_WRITERS_VP8_WRITER_H
#define CORPUS_WRITERS_VP8_WRITER_H

#include "buf.h"

/* Partitions have these sizes, which are enough for one macroblock. */
enum {
    VP8_FIRST_PARTITION_AT = 10,
    VP8_FIRST_PARTITION_SIZE = 64,
    VP8_TOKEN_PARTITION_SIZE = 8,
};

/* With a width and a height of 1 to 16, and the rest zero, the frame is sound. */
struct vp8_options {
    unsigned width, height; /* The scale is in bits 14 and 15. */
    bool interframe, hidden;
    unsigned version, color_space;
    unsigned log2_partitions;
    bool every_option; /* Segment data, filter adjustments and quantizer differences. */
};

/* The data of a 'VP8 ' chunk. */
struct buf *vp8_frame(struct pool *pool, struct vp8_options options);

#endif
