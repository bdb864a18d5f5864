/* The VP8 kernels for NEON. */
#include "fast/arm/operations.h"

#include "fast/vp8/vector_kernels.h"

const struct vp8_kernels vp8_neon_kernels = VECTOR_KERNELS;
