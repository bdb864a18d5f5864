/* The VP8L kernels for AVX2, and the pixel loop with BMI2's shifts. */
#include <immintrin.h>

#define LANES 8
#define TARGET USING_INSTRUCTIONS("avx2,bmi,bmi2")
#define OP(name) _mm256_##name
typedef __m256i native;
#include "fast/x86/vp8l_operations.h"

VECTOR_CODE vector load_quads(const uint32_t *pixels, size_t stride)
{
    return (vector)_mm256_loadu2_m128i((const __m128i_u *)(pixels + stride),
                                       (const __m128i_u *)pixels);
}

VECTOR_CODE void store_quads(uint32_t *pixels, size_t stride, vector value)
{
    _mm256_storeu2_m128i((__m128i_u *)(pixels + stride), (__m128i_u *)pixels, (native)value);
}

VECTOR_CODE vector carry_between_quads(vector pixels)
{
    const native lasts = _mm256_shuffle_epi32((native)pixels, 0xff);
    return add_bytes(pixels, (vector)_mm256_permute2x128_si256(lasts, lasts, 0x08));
}

VECTOR_CODE vector shift_in(vector value, uint32_t first)
{
    const native before = _mm256_permute2x128_si256((native)splat(first), (native)value, 0x20);
    return (vector)_mm256_alignr_epi8((native)value, before, 12);
}

#include "fast/vp8l/pixel_loop.h"
#include "fast/vp8l/vector_kernels.h"

TARGET static bool read_pixels_with_bmi2(struct vp8l_decoder *decoder, struct vp8l_image *image,
                                         uint32_t row)
{
    return read_pixels(decoder, image, row);
}

const struct vp8l_kernels vp8l_avx2_kernels = VECTOR_KERNELS(read_pixels_with_bmi2);
