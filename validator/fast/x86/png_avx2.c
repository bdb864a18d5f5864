/* The PNG kernels for AVX2 with BMI2. */
#include <immintrin.h>

#define TARGET USING_INSTRUCTIONS("avx2,bmi,bmi2")
#define VECTOR_HALVES 2
#include "fast/png/vector_kernels.h"

VECTOR_CODE vector minimum(vector a, vector b)
{
    return (vector)_mm256_min_epu8((__m256i)a, (__m256i)b);
}

VECTOR_CODE vector maximum(vector a, vector b)
{
    return (vector)_mm256_max_epu8((__m256i)a, (__m256i)b);
}

VECTOR_CODE vector add_saturated(vector a, vector b)
{
    return (vector)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}

VECTOR_CODE vector subtract_saturated(vector a, vector b)
{
    return (vector)_mm256_subs_epu8((__m256i)a, (__m256i)b);
}

VECTOR_CODE vector average_up(vector a, vector b)
{
    return (vector)_mm256_avg_epu8((__m256i)a, (__m256i)b);
}

VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear)
{
    return (vector)_mm256_blendv_epi8((__m256i)if_clear, (__m256i)if_set, (__m256i)condition);
}

VECTOR_CODE bool all_zero(vector bytes)
{
    return _mm256_testz_si256((__m256i)bytes, (__m256i)bytes);
}

VECTOR_CODE vector shuffle(vector bytes, vector indices)
{
    return (vector)_mm256_shuffle_epi8((__m256i)bytes, (__m256i)indices);
}

VECTOR_CODE vector zip_low(vector a, vector b, size_t lane)
{
    return (vector)(lane == 4 ? _mm256_unpacklo_epi32((__m256i)a, (__m256i)b)
                              : _mm256_unpacklo_epi64((__m256i)a, (__m256i)b));
}

VECTOR_CODE vector zip_high(vector a, vector b, size_t lane)
{
    return (vector)(lane == 4 ? _mm256_unpackhi_epi32((__m256i)a, (__m256i)b)
                              : _mm256_unpackhi_epi64((__m256i)a, (__m256i)b));
}

VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane)
{
    return (vector)(lane == 4 ? _mm256_alignr_epi8((__m256i)rest, (__m256i)incoming, 12)
                              : _mm256_alignr_epi8((__m256i)rest, (__m256i)incoming, 8));
}

VECTOR_CODE vector join_halves(half_vector low, half_vector high)
{
    return (vector)_mm256_inserti128_si256(_mm256_castsi128_si256((__m128i)low), (__m128i)high, 1);
}

VECTOR_CODE half_vector half_of(vector whole, size_t index)
{
    return (half_vector)(index ? _mm256_extracti128_si256((__m256i)whole, 1)
                               : _mm256_castsi256_si128((__m256i)whole));
}

const struct png_kernels fast_png_avx2 = VECTOR_KERNELS;
