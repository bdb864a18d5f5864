/* Prediction plus residue (RFC 6386 12 and 14) in portable C. */
#ifndef FAST_VP8_RECONSTRUCT_H
#define FAST_VP8_RECONSTRUCT_H

#include "fast/vp8/planes.h"

/* RFC 6386 14.4, times 2^16: sqrt(2) cos(pi / 8) - 1, and sqrt(2) sin(pi / 8). */
enum {
    VP8_COSINE_EXCESS = 20091,
    VP8_SINE = 35468,
};

/* The kernel. It also tells whether some prediction plus residue had to be clamped. */
bool vp8_reconstruct_portably(struct vp8_macroblock *macroblock, const struct vp8_site *site);

/* RFC 6386 14.3: the first coefficient of each Y block, from the Y2 block. */
void vp8_invert_y2(const struct vp8_macroblock *macroblock, int16_t firsts[16]);

#endif
