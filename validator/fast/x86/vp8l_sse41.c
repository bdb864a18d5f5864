/* The VP8L kernels for SSE4.1. */
#include <smmintrin.h>

#define LANES 4
#define TARGET USING_INSTRUCTIONS("sse4.1")
#define OP(name) _mm_##name
typedef __m128i native;
#include "fast/x86/vp8l_operations.h"

VECTOR_CODE vector load_quads(const uint32_t *pixels, size_t stride)
{
    (void)stride;
    return load(pixels);
}

VECTOR_CODE void store_quads(uint32_t *pixels, size_t stride, vector value)
{
    (void)stride;
    store(pixels, value);
}

VECTOR_CODE vector carry_between_quads(vector pixels)
{
    return pixels;
}

VECTOR_CODE vector shift_in(vector value, uint32_t first)
{
    return (vector)_mm_slli_si128((native)value, 4) | (vector){first};
}

#include "fast/vp8l/vector_kernels.h"

const struct vp8l_kernels vp8l_sse41_kernels = VECTOR_KERNELS(vp8l_read_pixels_portably);
