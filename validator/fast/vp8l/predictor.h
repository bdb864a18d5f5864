/* Undoing the predictor transform (RFC 9649 3.5.1): the borders, and the choice of kernel. */
#ifndef FAST_VP8L_PREDICTOR_H
#define FAST_VP8L_PREDICTOR_H

#include "fast/vp8l/kernels.h"

/*
 * band->y is a multiple of VP8L_BAND_ROWS. above has room for a row and one pixel more; it carries
 * the last row of each band to the next.
 */
void vp8l_undo_predictor(const struct vp8l_kernels *kernels, const struct vp8l_band *band,
                         const struct vp8l_tiles *modes, uint32_t *above);

#endif
