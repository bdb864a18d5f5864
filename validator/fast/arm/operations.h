/* The operations of fast/vectors.h for NEON, which every AArch64 processor has. */
#ifndef FAST_ARM_OPERATIONS_H
#define FAST_ARM_OPERATIONS_H

#include <arm_neon.h>

#define TARGET
#define VECTOR_HALVES 1
#include "fast/vectors.h"

VECTOR_CODE vector minimum(vector a, vector b)
{
    return vminq_u8(a, b);
}

VECTOR_CODE vector maximum(vector a, vector b)
{
    return vmaxq_u8(a, b);
}

VECTOR_CODE vector add_saturated(vector a, vector b)
{
    return vqaddq_u8(a, b);
}

VECTOR_CODE vector subtract_saturated(vector a, vector b)
{
    return vqsubq_u8(a, b);
}

VECTOR_CODE vector average_up(vector a, vector b)
{
    return vrhaddq_u8(a, b);
}

VECTOR_CODE signed_vector add_signed(signed_vector a, signed_vector b)
{
    return vqaddq_s8(a, b);
}

VECTOR_CODE signed_vector subtract_signed(signed_vector a, signed_vector b)
{
    return vqsubq_s8(a, b);
}

VECTOR_CODE vector16 subtract_saturated16(vector16 a, vector16 b)
{
    return vqsubq_u16(a, b);
}

VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear)
{
    return vbslq_u8(vcltzq_s8((int8x16_t)condition), if_set, if_clear);
}

VECTOR_CODE vector16 high_product(vector16 a, uint16_t factor)
{
    return vuzp2q_u16((uint16x8_t)vmull_n_u16(vget_low_u16(a), factor),
                      (uint16x8_t)vmull_high_n_u16(a, factor));
}

VECTOR_CODE signed_vector16 signed_high_product(signed_vector16 a, int16_t factor)
{
    return vshrq_n_s16(vqdmulhq_n_s16(a, factor), 1);
}

VECTOR_CODE vector16 weigh_pairs(vector bytes, vector weights)
{
    return vpaddq_u16(vmull_u8(vget_low_u8(bytes), vget_low_u8(weights)),
                      vmull_high_u8(bytes, weights));
}

VECTOR_CODE vector32 sum_pairs(vector16 lanes)
{
    return vpaddlq_u16(lanes);
}

VECTOR_CODE vector64 sum_eights(vector bytes)
{
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(bytes)));
}

VECTOR_CODE bool all_zero(vector bytes)
{
    return vmaxvq_u32((uint32x4_t)bytes) == 0;
}

VECTOR_CODE vector narrow(signed_vector16 a, signed_vector16 b)
{
    return vqmovun_high_s16(vqmovun_s16(a), b);
}

VECTOR_CODE signed_vector narrow_signed(signed_vector16 a, signed_vector16 b)
{
    return vqmovn_high_s16(vqmovn_s16(a), b);
}

VECTOR_CODE vector shuffle(vector bytes, vector indices)
{
    return vqtbl1q_u8(bytes, indices);
}

VECTOR_CODE vector zip_low(vector a, vector b, size_t lane)
{
    if (lane == 1)
        return vzip1q_u8(a, b);
    if (lane == 2)
        return (vector)vzip1q_u16((uint16x8_t)a, (uint16x8_t)b);
    return lane == 4 ? (vector)vzip1q_u32((uint32x4_t)a, (uint32x4_t)b)
                     : (vector)vzip1q_u64((uint64x2_t)a, (uint64x2_t)b);
}

VECTOR_CODE vector zip_high(vector a, vector b, size_t lane)
{
    if (lane == 1)
        return vzip2q_u8(a, b);
    if (lane == 2)
        return (vector)vzip2q_u16((uint16x8_t)a, (uint16x8_t)b);
    return lane == 4 ? (vector)vzip2q_u32((uint32x4_t)a, (uint32x4_t)b)
                     : (vector)vzip2q_u64((uint64x2_t)a, (uint64x2_t)b);
}

VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane)
{
    return lane == 4 ? vextq_u8(incoming, rest, 12) : vextq_u8(incoming, rest, 8);
}

#endif
