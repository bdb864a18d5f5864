/* The PNG kernels for NEON, which every AArch64 processor has. */
#include <arm_neon.h>

#define TARGET
#define VECTOR_HALVES 1
#include "fast/png/vector_kernels.h"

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

VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear)
{
    return vbslq_u8(vcltzq_s8((int8x16_t)condition), if_set, if_clear);
}

VECTOR_CODE bool all_zero(vector bytes)
{
    return vmaxvq_u32((uint32x4_t)bytes) == 0;
}

VECTOR_CODE vector shuffle(vector bytes, vector indices)
{
    return vqtbl1q_u8(bytes, indices);
}

VECTOR_CODE vector zip_low(vector a, vector b, size_t lane)
{
    return lane == 4 ? (vector)vzip1q_u32((uint32x4_t)a, (uint32x4_t)b)
                     : (vector)vzip1q_u64((uint64x2_t)a, (uint64x2_t)b);
}

VECTOR_CODE vector zip_high(vector a, vector b, size_t lane)
{
    return lane == 4 ? (vector)vzip2q_u32((uint32x4_t)a, (uint32x4_t)b)
                     : (vector)vzip2q_u64((uint64x2_t)a, (uint64x2_t)b);
}

VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane)
{
    return lane == 4 ? vextq_u8(incoming, rest, 12) : vextq_u8(incoming, rest, 8);
}

const struct png_kernels fast_png_neon = VECTOR_KERNELS;
