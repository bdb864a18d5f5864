/* What the SIMD kernels need from an instruction set. Little-endian only. */
#ifndef FAST_VP8L_VECTOR_H
#define FAST_VP8L_VECTOR_H

#include "fast/vp8l/kernels.h"

#define VECTOR_CODE TARGET SPECIALIZED

typedef uint32_t vector VECTOR_OF_BYTES(4 * LANES);
typedef uint8_t byte_vector VECTOR_OF_BYTES(4 * LANES);

/* Four pixels from each of the rows at pixels, pixels + stride, ...: one row for each quad. */
VECTOR_CODE vector load_quads(const uint32_t *pixels, size_t stride);
VECTOR_CODE void store_quads(uint32_t *pixels, size_t stride, vector value);
/* Within each quad: lane j of rows[i] changes places with lane i of rows[j]. */
VECTOR_CODE void transpose_quads(vector rows[4]);
/* Within each quad, byte i becomes byte order[i], or 0 if that is NO_BYTE or more. */
VECTOR_CODE vector shuffle_quads(vector value, vector order);
/* Adds the first quad's last pixel to each pixel of the second, if there is one. */
VECTOR_CODE vector carry_between_quads(vector pixels);
/* Moves each pixel up a lane, and puts `first` in lane 0. */
VECTOR_CODE vector shift_in(vector value, uint32_t first);
/* Lane by lane; mask is all ones or all zeros. */
VECTOR_CODE vector choose(vector mask, vector if_set, vector if_clear);
/* On unsigned bytes. */
VECTOR_CODE vector mean_rounded_up(vector a, vector b);
VECTOR_CODE vector add_saturating(vector a, vector b);
VECTOR_CODE vector subtract_saturating(vector a, vector b);
/* A mask of the lanes where the sum of a's bytes is less than that of b's. */
VECTOR_CODE vector has_smaller_sum(vector a, vector b);
/* On signed 16-bit halves: a * b >> 16. b is even, and not the most negative number. */
VECTOR_CODE vector multiply_high(vector a, vector b);

#define NO_BYTE 0x80U
#define NO_PIXEL (NO_BYTE * 0x01010101U)
#define PIXEL(lane) (0x03020100U + 0x04040404U * (lane))

#if LANES == 8
#define QUAD(a, b, c, d) ((vector){a, b, c, d, a, b, c, d})
#else
#define QUAD(a, b, c, d) ((vector){a, b, c, d})
#endif

VECTOR_CODE vector load(const uint32_t *pixels)
{
    vector value;
    memcpy(&value, pixels, sizeof value);
    return value;
}

VECTOR_CODE void store(uint32_t *pixels, vector value)
{
    memcpy(pixels, &value, sizeof value);
}

VECTOR_CODE vector splat(uint32_t pixel)
{
    return (vector){0} + pixel;
}

VECTOR_CODE vector add_bytes(vector a, vector b)
{
    return (vector)((byte_vector)a + (byte_vector)b);
}

VECTOR_CODE vector subtract_bytes(vector a, vector b)
{
    return (vector)((byte_vector)a - (byte_vector)b);
}

/* Names the new bytes of each pixel, lowest first: blue is 0, green 1, red 2 and alpha 3. */
VECTOR_CODE vector shuffle_pixels(vector pixels, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const vector lane_starts = QUAD(PIXEL(0), PIXEL(1), PIXEL(2), PIXEL(3)) - PIXEL(0);
    return shuffle_quads(pixels, lane_starts + (a | b << 8 | c << 16 | d << 24));
}

#endif
