/* The PNG kernels for NEON. */
#include "fast/arm/operations.h"

#include "fast/png/vector_kernels.h"

const struct png_kernels fast_png_neon = VECTOR_KERNELS;
