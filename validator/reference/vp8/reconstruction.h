/* The sum of prediction and residue (RFC 6386 14.5). */
#ifndef REFERENCE_VP8_RECONSTRUCTION_H
#define REFERENCE_VP8_RECONSTRUCTION_H

#include "reference/vp8/header.h"
#include "reference/vp8/macroblock.h"
#include "reference/vp8/plane.h"

/* Puts a macroblock, whose blocks hold their residue, into the planes. */
void reconstruct_from_residue(struct bit_reader *frame, const struct frame_header *header,
                              const struct macroblock *mb, const struct plane planes[PLANES]);

#endif
