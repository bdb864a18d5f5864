/*
 * The vector kernels are written once, in the files vector_*.h, and compiled for each instruction
 * set. A vector is one or two halves of 16 bytes. The including file defines TARGET (its function
 * attributes) and VECTOR_HALVES first, and afterwards the operations declared here.
 *
 * All of these instruction sets are little-endian.
 */
#ifndef FAST_PNG_VECTORS_H
#define FAST_PNG_VECTORS_H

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
typedef uint32_t vector32 VECTOR_OF_BYTES(VECTOR_SIZE);
typedef uint64_t vector64 VECTOR_OF_BYTES(VECTOR_SIZE);

/* On each byte. */
VECTOR_CODE vector minimum(vector a, vector b);
VECTOR_CODE vector maximum(vector a, vector b);
VECTOR_CODE vector add_saturated(vector a, vector b);
VECTOR_CODE vector subtract_saturated(vector a, vector b);
VECTOR_CODE vector average_up(vector a, vector b);
VECTOR_CODE vector choose_by_top_bit(vector condition, vector if_set, vector if_clear);

VECTOR_CODE bool all_zero(vector bytes);

/* Within each half. A lane is 4 or 8 bytes. */
VECTOR_CODE vector shuffle(vector bytes, vector indices); /* 0 to 15; 0x80 and above give 0 */
VECTOR_CODE vector zip_low(vector a, vector b, size_t lane);
VECTOR_CODE vector zip_high(vector a, vector b, size_t lane);
/* The last lane of `incoming`, and then all but the last of `rest`. */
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
