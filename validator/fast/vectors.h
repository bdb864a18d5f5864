/*
 * The vector kernels of PNG and VP8 are written once, in the files vector_*.h, and compiled for
 * each instruction set. A vector is one or two halves of 16 bytes. x86/operations.h and
 * arm/operations.h define TARGET (the function attributes), VECTOR_HALVES and the operations
 * declared here.
 *
 * All of these instruction sets are little-endian.
 */
#ifndef FAST_VECTORS_H
#define FAST_VECTORS_H

#include <stdbool.h>

#include "fast/words.h"

#define VECTOR_CODE TARGET SPECIALIZED

enum {
    HALF_SIZE = 16,
    VECTOR_SIZE = VECTOR_HALVES * HALF_SIZE,
};

/* C's operators work on each byte. A comparison gives 255 or 0. */
typedef uint8_t vector VECTOR_OF_BYTES(VECTOR_SIZE);
typedef uint8_t half_vector VECTOR_OF_BYTES(HALF_SIZE);
typedef uint64_t half_vector64 VECTOR_OF_BYTES(HALF_SIZE);
typedef int8_t signed_vector VECTOR_OF_BYTES(VECTOR_SIZE);
typedef uint16_t vector16 VECTOR_OF_BYTES(VECTOR_SIZE);
typedef int16_t signed_vector16 VECTOR_OF_BYTES(VECTOR_SIZE);
typedef uint32_t vector32 VECTOR_OF_BYTES(VECTOR_SIZE);
typedef uint64_t vector64 VECTOR_OF_BYTES(VECTOR_SIZE);

/* On each byte. */
VECTOR_CODE vector minimum(vector a, vector b);
VECTOR_CODE vector maximum(vector a, vector b);
VECTOR_CODE vector add_saturated(vector a, vector b);
VECTOR_CODE vector subtract_saturated(vector a, vector b);
VECTOR_CODE vector average_up(vector a, vector b);
VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear);
VECTOR_CODE signed_vector add_signed(signed_vector a, signed_vector b);      /* saturated */
VECTOR_CODE signed_vector subtract_signed(signed_vector a, signed_vector b); /* saturated */

/* On each 16-bit lane. A high product is a * factor >> 16; the factor is not -32768. */
VECTOR_CODE vector16 high_product(vector16 a, uint16_t factor);
VECTOR_CODE signed_vector16 signed_high_product(signed_vector16 a, int16_t factor);
VECTOR_CODE vector16 subtract_saturated16(vector16 a, vector16 b);

/* Each lane of the result is a sum over the narrower lanes that it covers. */
VECTOR_CODE vector16 weigh_pairs(vector bytes, vector weights); /* two weights sum to 128 at most */
VECTOR_CODE vector32 sum_pairs(vector16 lanes);                 /* of lanes below 2^15 */
VECTOR_CODE vector64 sum_eights(vector bytes);

VECTOR_CODE bool all_zero(vector bytes);

/* Within each half: the lanes of a and then those of b, clamped to 0..255 or to -128..127. */
VECTOR_CODE vector narrow(signed_vector16 a, signed_vector16 b);
VECTOR_CODE signed_vector narrow_signed(signed_vector16 a, signed_vector16 b);

/* Within each half. A lane is 1, 2, 4 or 8 bytes. */
VECTOR_CODE vector shuffle(vector bytes, vector indices); /* 0 to 15; 0x80 and above give 0 */
VECTOR_CODE vector zip_low(vector a, vector b, size_t lane);
VECTOR_CODE vector zip_high(vector a, vector b, size_t lane);
/* The last lane of `incoming`, and then all but the last of `rest`; lanes of 4 or 8 bytes. */
VECTOR_CODE vector shift_in(vector incoming, vector rest, size_t lane);

#if VECTOR_HALVES == 2
VECTOR_CODE vector join_halves(half_vector low, half_vector high);
VECTOR_CODE half_vector half_of(vector whole, size_t index);
#else
VECTOR_CODE vector join_halves(half_vector low, half_vector high)
{
    (void)high;
    return low;
}

VECTOR_CODE half_vector half_of(vector whole, size_t index)
{
    (void)index;
    return whole;
}
#endif

VECTOR_CODE vector load_vector(const uint8_t *bytes)
{
    vector loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

VECTOR_CODE void store_vector(uint8_t *bytes, vector stored)
{
    memcpy(bytes, &stored, sizeof stored);
}

VECTOR_CODE vector load_halves(const uint8_t *low, const uint8_t *high)
{
    half_vector halves[2];
    memcpy(&halves[0], low, HALF_SIZE);
    memcpy(&halves[1], VECTOR_HALVES == 2 ? high : low, HALF_SIZE);
    return join_halves(halves[0], halves[1]);
}

/* Eight bytes, and then zeros. */
VECTOR_CODE half_vector half_from(uint64_t word)
{
    return (half_vector)(half_vector64){word, 0};
}

VECTOR_CODE void store_half_apart(uint8_t *first_eight, uint8_t *last_eight, half_vector half)
{
    store_le(first_eight, ((half_vector64)half)[0], 8);
    store_le(last_eight, ((half_vector64)half)[1], 8);
}

VECTOR_CODE vector each_byte(size_t value)
{
    return (vector){0} + (uint8_t)value;
}

/* Each byte's place in its half. Shuffles are computed from it, at compile time. */
VECTOR_CODE vector places(void)
{
#define PLACES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#if VECTOR_HALVES == 2
    return (vector){PLACES, PLACES};
#else
    return (vector){PLACES};
#endif
#undef PLACES
}

#endif
