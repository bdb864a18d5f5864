/* The vector operations that are the same at both widths. OP names an intrinsic on `native`. */
#ifndef FAST_X86_VP8L_OPERATIONS_H
#define FAST_X86_VP8L_OPERATIONS_H

#include "fast/vp8l/vector.h"

#define APPLY(name, a, b) ((vector)OP(name)((native)(a), (native)(b)))

VECTOR_CODE void transpose_quads(vector rows[4])
{
    const vector low_01 = APPLY(unpacklo_epi32, rows[0], rows[1]);
    const vector low_23 = APPLY(unpacklo_epi32, rows[2], rows[3]);
    const vector high_01 = APPLY(unpackhi_epi32, rows[0], rows[1]);
    const vector high_23 = APPLY(unpackhi_epi32, rows[2], rows[3]);
    rows[0] = APPLY(unpacklo_epi64, low_01, low_23);
    rows[1] = APPLY(unpackhi_epi64, low_01, low_23);
    rows[2] = APPLY(unpacklo_epi64, high_01, high_23);
    rows[3] = APPLY(unpackhi_epi64, high_01, high_23);
}

VECTOR_CODE vector shuffle_quads(vector value, vector order)
{
    return APPLY(shuffle_epi8, value, order);
}

VECTOR_CODE vector choose(vector mask, vector if_set, vector if_clear)
{
    return (vector)OP(blendv_epi8)((native)if_clear, (native)if_set, (native)mask);
}

VECTOR_CODE vector mean_rounded_up(vector a, vector b)
{
    return APPLY(avg_epu8, a, b);
}

VECTOR_CODE vector add_saturating(vector a, vector b)
{
    return APPLY(adds_epu8, a, b);
}

VECTOR_CODE vector subtract_saturating(vector a, vector b)
{
    return APPLY(subs_epu8, a, b);
}

VECTOR_CODE vector sum_bytes(vector value)
{
    return APPLY(madd_epi16, APPLY(maddubs_epi16, value, splat(0x01010101)), splat(0x00010001));
}

VECTOR_CODE vector has_smaller_sum(vector a, vector b)
{
    return APPLY(cmpgt_epi32, sum_bytes(b), sum_bytes(a));
}

VECTOR_CODE vector multiply_high(vector a, vector b)
{
    return APPLY(mulhi_epi16, a, b);
}

#endif
