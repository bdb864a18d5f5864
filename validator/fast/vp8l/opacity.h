/*
 * Finding out whether some alpha is not 255, with as little work as possible.
 *
 * Only colour indexing and the predictor change alpha. Every mode predicts 255 from opaque
 * neighbours, so the predictor's output is opaque exactly if all its residual alphas are 0. It is
 * therefore enough to look at the colours that colour indexing gives or, without it, at the coded
 * pixels, and to expect 0 if the predictor is still to be undone.
 */
#ifndef FAST_VP8L_OPACITY_H
#define FAST_VP8L_OPACITY_H

#include "fast/vp8l/transforms.h"

struct vp8l_opacity {
    bool open;        /* more pixels must be looked at */
    bool transparent; /* the answer so far */
    unsigned stage;   /* look when the transforms down to this place are undone */
    uint32_t expected;
};

struct vp8l_opacity vp8l_plan_opacity(const struct vp8l_kernels *kernels,
                                      const struct vp8l_transforms *transforms,
                                      const struct vp8l_image *image, bool wanted);

void vp8l_inspect_opacity(const struct vp8l_kernels *kernels, struct vp8l_opacity *opacity,
                          const struct vp8l_band *band);

#endif
