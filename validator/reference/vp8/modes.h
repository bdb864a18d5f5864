/* The prediction record of a macroblock in a key frame (RFC 6386 10, 11 and 19.3). */
#ifndef REFERENCE_VP8_MODES_H
#define REFERENCE_VP8_MODES_H

#include "reference/vp8/header.h"
#include "reference/vp8/macroblock.h"

/* 11.3: the modes of the four subblocks along one side. Outside the frame: zeros, or B_DC_PRED. */
struct mode_context {
    enum intra_bmode modes[4];
};

/* Reads from the first partition, and leaves in the contexts what later macroblocks need. */
void read_macroblock_header(struct bool_decoder *d, const struct frame_header *header,
                            struct mode_context *above, struct mode_context *left,
                            struct macroblock *mb);

#endif
