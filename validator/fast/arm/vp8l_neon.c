/* The VP8L kernels for NEON, which every AArch64 processor has. */
#include <arm_neon.h>

#define LANES 4
#define TARGET
#include "fast/vp8l/vector.h"

#define ON_BYTES(intrinsic, a, b) ((vector)intrinsic((uint8x16_t)(a), (uint8x16_t)(b)))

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

VECTOR_CODE void transpose_quads(vector rows[4])
{
    const uint32x4x2_t even = vzipq_u32((uint32x4_t)rows[0], (uint32x4_t)rows[2]);
    const uint32x4x2_t odd = vzipq_u32((uint32x4_t)rows[1], (uint32x4_t)rows[3]);
    rows[0] = (vector)vzip1q_u32(even.val[0], odd.val[0]);
    rows[1] = (vector)vzip2q_u32(even.val[0], odd.val[0]);
    rows[2] = (vector)vzip1q_u32(even.val[1], odd.val[1]);
    rows[3] = (vector)vzip2q_u32(even.val[1], odd.val[1]);
}

VECTOR_CODE vector shuffle_quads(vector value, vector order)
{
    return ON_BYTES(vqtbl1q_u8, value, order);
}

VECTOR_CODE vector carry_between_quads(vector pixels)
{
    return pixels;
}

VECTOR_CODE vector shift_in(vector value, uint32_t first)
{
    return (vector)vextq_u32(vdupq_n_u32(first), (uint32x4_t)value, 3);
}

VECTOR_CODE vector choose(vector mask, vector if_set, vector if_clear)
{
    return (vector)vbslq_u32((uint32x4_t)mask, (uint32x4_t)if_set, (uint32x4_t)if_clear);
}

VECTOR_CODE vector mean_rounded_up(vector a, vector b)
{
    return ON_BYTES(vrhaddq_u8, a, b);
}

VECTOR_CODE vector add_saturating(vector a, vector b)
{
    return ON_BYTES(vqaddq_u8, a, b);
}

VECTOR_CODE vector subtract_saturating(vector a, vector b)
{
    return ON_BYTES(vqsubq_u8, a, b);
}

VECTOR_CODE vector has_smaller_sum(vector a, vector b)
{
    return (vector)vcltq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)a)),
                             vpaddlq_u16(vpaddlq_u8((uint8x16_t)b)));
}

/* The instruction doubles its product. */
VECTOR_CODE vector multiply_high(vector a, vector b)
{
    return (vector)vqdmulhq_s16((int16x8_t)a, vshrq_n_s16((int16x8_t)b, 1));
}

#include "fast/vp8l/vector_kernels.h"

const struct vp8l_kernels vp8l_neon_kernels = VECTOR_KERNELS(vp8l_read_pixels_portably);
