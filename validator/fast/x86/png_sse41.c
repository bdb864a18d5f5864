/* The PNG kernels for SSE4.1. */
#define VECTOR_HALVES 1
#include "fast/x86/operations.h"

#include "fast/png/vector_kernels.h"

const struct png_kernels fast_png_sse41 = VECTOR_KERNELS;
