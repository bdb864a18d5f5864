/* The operations of fast/vectors.h: for SSE4.1 if VECTOR_HALVES is 1, and for AVX2 if it is 2. */
#ifndef FAST_X86_OPERATIONS_H
#define FAST_X86_OPERATIONS_H

#include <immintrin.h>

#if VECTOR_HALVES == 2
#define TARGET USING_INSTRUCTIONS("avx2,bmi,bmi2,lzcnt")
#define OP(name) _mm256_##name
#define TEST_ZERO _mm256_testz_si256
typedef __m256i native;
#else
#ifndef TARGET
#define TARGET USING_INSTRUCTIONS("sse4.1")
#endif
#define OP(name) _mm_##name
#define TEST_ZERO _mm_testz_si128
typedef __m128i native;
#endif

#include "fast/vectors.h"

#define APPLY(name, a, b) OP(name)((native)(a), (native)(b))

VECTOR_CODE vector minimum(vector a, vector b)
{
    return (vector)APPLY(min_epu8, a, b);
}

VECTOR_CODE vector maximum(vector a, vector b)
{
    return (vector)APPLY(max_epu8, a, b);
}

VECTOR_CODE vector add_saturated(vector a, vector b)
{
    return (vector)APPLY(adds_epu8, a, b);
}

VECTOR_CODE vector subtract_saturated(vector a, vector b)
{
    return (vector)APPLY(subs_epu8, a, b);
}

VECTOR_CODE vector average_up(vector a, vector b)
{
    return (vector)APPLY(avg_epu8, a, b);
}

VECTOR_CODE signed_vector add_signed(signed_vector a, signed_vector b)
{
    return (signed_vector)APPLY(adds_epi8, a, b);
}

VECTOR_CODE signed_vector subtract_signed(signed_vector a, signed_vector b)
{
    return (signed_vector)APPLY(subs_epi8, a, b);
}

VECTOR_CODE vector16 subtract_saturated16(vector16 a, vector16 b)
{
    return (vector16)APPLY(subs_epu16, a, b);
}

VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear)
{
    return (vector)OP(blendv_epi8)((native)if_clear, (native)if_set, (native)condition);
}

VECTOR_CODE vector16 high_product(vector16 a, uint16_t factor)
{
    return (vector16)APPLY(mulhi_epu16, a, (vector16){0} + factor);
}

VECTOR_CODE signed_vector16 signed_high_product(signed_vector16 a, int16_t factor)
{
    return (signed_vector16)APPLY(mulhi_epi16, a, (signed_vector16){0} + factor);
}

VECTOR_CODE vector16 weigh_pairs(vector bytes, vector weights)
{
    return (vector16)APPLY(maddubs_epi16, bytes, weights);
}

VECTOR_CODE vector32 sum_pairs(vector16 lanes)
{
    return (vector32)APPLY(madd_epi16, lanes, (vector16){0} + 1);
}

VECTOR_CODE vector64 sum_eights(vector bytes)
{
    return (vector64)APPLY(sad_epu8, bytes, (vector){0});
}

VECTOR_CODE bool all_zero(vector bytes)
{
    return TEST_ZERO((native)bytes, (native)bytes);
}

VECTOR_CODE vector narrow(signed_vector16 a, signed_vector16 b)
{
    return (vector)APPLY(packus_epi16, a, b);
}

VECTOR_CODE signed_vector narrow_signed(signed_vector16 a, signed_vector16 b)
{
    return (signed_vector)APPLY(packs_epi16, a, b);
}

VECTOR_CODE vector shuffle(vector bytes, vector indices)
{
    return (vector)APPLY(shuffle_epi8, bytes, indices);
}

VECTOR_CODE vector zip_low(vector a, vector b, size_t lane)
{
    if (lane == 1)
        return (vector)APPLY(unpacklo_epi8, a, b);
    if (lane == 2)
        return (vector)APPLY(unpacklo_epi16, a, b);
    return (vector)(lane == 4 ? APPLY(unpacklo_epi32, a, b) : APPLY(unpacklo_epi64, a, b));
}

VECTOR_CODE vector zip_high(vector a, vector b, size_t lane)
{
    if (lane == 1)
        return (vector)APPLY(unpackhi_epi8, a, b);
    if (lane == 2)
        return (vector)APPLY(unpackhi_epi16, a, b);
    return (vector)(lane == 4 ? APPLY(unpackhi_epi32, a, b) : APPLY(unpackhi_epi64, a, b));
}

VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane)
{
    return (vector)(lane == 4 ? OP(alignr_epi8)((native)rest, (native)incoming, 12)
                              : OP(alignr_epi8)((native)rest, (native)incoming, 8));
}

#if VECTOR_HALVES == 2
VECTOR_CODE vector join_halves(half_vector low, half_vector high)
{
    return (vector)_mm256_inserti128_si256(_mm256_castsi128_si256((__m128i)low), (__m128i)high, 1);
}

VECTOR_CODE half_vector half_of(vector whole, size_t index)
{
    return (half_vector)(index ? _mm256_extracti128_si256((__m256i)whole, 1)
                               : _mm256_castsi256_si128((__m256i)whole));
}
#endif

#endif
