/* The PNG kernels for AVX2 with BMI2. */
#define VECTOR_HALVES 2
#include "fast/x86/operations.h"

#include "fast/png/vector_kernels.h"

const struct png_kernels fast_png_avx2 = VECTOR_KERNELS;
