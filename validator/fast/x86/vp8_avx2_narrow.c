/* A macroblock's rows are 16 bytes, so AVX2 reconstructs it with vectors of one half. */
#define VECTOR_HALVES 1
#define TARGET USING_INSTRUCTIONS("avx2")
#include "fast/x86/operations.h"

#include "fast/vp8/kernels.h"
#include "fast/vp8/vector_reconstruct.h"

TARGET void vp8_reconstruct_with_avx2(struct vp8_macroblock *macroblock,
                                      const struct vp8_site *site)
{
    reconstruct(macroblock, site);
}
