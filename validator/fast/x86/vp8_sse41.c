/* The VP8 kernels for SSE4.1. */
#define VECTOR_HALVES 1
#include "fast/x86/operations.h"

#include "fast/vp8/vector_kernels.h"

const struct vp8_kernels vp8_sse41_kernels = VECTOR_KERNELS;
