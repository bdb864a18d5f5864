/* From quantized coefficients to the residue (RFC 6386 14.1 to 14.4). */
#ifndef REFERENCE_VP8_RESIDUE_H
#define REFERENCE_VP8_RESIDUE_H

#include "reference/vp8/header.h"
#include "reference/vp8/macroblock.h"

/* Both work in place, on the values of the macroblock's blocks. */
void dequantize_macroblock(struct bit_reader *frame, const struct frame_header *header,
                           struct macroblock *mb);
void invert_macroblock_transforms(struct macroblock *mb);

#endif
