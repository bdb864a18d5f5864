/* The PNG kernels for SSE4.1. */
#include <immintrin.h>

#define TARGET USING_INSTRUCTIONS("sse4.1")
#define VECTOR_HALVES 1
#include "fast/png/vector_kernels.h"

VECTOR_CODE vector minimum(vector a, vector b)
{
    return (vector)_mm_min_epu8((__m128i)a, (__m128i)b);
}

VECTOR_CODE vector maximum(vector a, vector b)
{
    return (vector)_mm_max_epu8((__m128i)a, (__m128i)b);
}

VECTOR_CODE vector add_saturated(vector a, vector b)
{
    return (vector)_mm_adds_epu8((__m128i)a, (__m128i)b);
}

VECTOR_CODE vector subtract_saturated(vector a, vector b)
{
    return (vector)_mm_subs_epu8((__m128i)a, (__m128i)b);
}

VECTOR_CODE vector average_up(vector a, vector b)
{
    return (vector)_mm_avg_epu8((__m128i)a, (__m128i)b);
}

VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear)
{
    return (vector)_mm_blendv_epi8((__m128i)if_clear, (__m128i)if_set, (__m128i)condition);
}

VECTOR_CODE bool all_zero(vector bytes)
{
    return _mm_testz_si128((__m128i)bytes, (__m128i)bytes);
}

VECTOR_CODE vector shuffle(vector bytes, vector indices)
{
    return (vector)_mm_shuffle_epi8((__m128i)bytes, (__m128i)indices);
}

VECTOR_CODE vector zip_low(vector a, vector b, size_t lane)
{
    return (vector)(lane == 4 ? _mm_unpacklo_epi32((__m128i)a, (__m128i)b)
                              : _mm_unpacklo_epi64((__m128i)a, (__m128i)b));
}

VECTOR_CODE vector zip_high(vector a, vector b, size_t lane)
{
    return (vector)(lane == 4 ? _mm_unpackhi_epi32((__m128i)a, (__m128i)b)
                              : _mm_unpackhi_epi64((__m128i)a, (__m128i)b));
}

VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane)
{
    return (vector)(lane == 4 ? _mm_alignr_epi8((__m128i)rest, (__m128i)incoming, 12)
                              : _mm_alignr_epi8((__m128i)rest, (__m128i)incoming, 8));
}

const struct png_kernels fast_png_sse41 = VECTOR_KERNELS;
