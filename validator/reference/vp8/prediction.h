/* Intraframe prediction (RFC 6386 12). It sees the samples as they are before the loop filter. */
#ifndef REFERENCE_VP8_PREDICTION_H
#define REFERENCE_VP8_PREDICTION_H

#include "reference/vp8/macroblock.h"
#include "reference/vp8/plane.h"

/* Each writes its prediction into the plane, where x and y are those of the first sample. */

/* A macroblock's part of one plane. The mode is not B_PRED. */
void predict_whole_block(const struct plane *plane, uint32_t x, uint32_t y, enum intra_mbmode mode);

/* 4x4 luma samples. The subblocks before this one already have their residue. */
void predict_luma_subblock(const struct plane *luma, uint32_t x, uint32_t y, enum intra_bmode mode);

#endif
