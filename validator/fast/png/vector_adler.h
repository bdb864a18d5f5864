/* Adler-32 with vectors; see fast/vectors.h. */
#ifndef FAST_PNG_VECTOR_ADLER_H
#define FAST_PNG_VECTOR_ADLER_H

#include "fast/png/adler.h"
#include "fast/vectors.h"

enum {
    ADLER_STEP = 2 * VECTOR_SIZE,
    ADLER_MAX_STEPS = 32768, /* a step adds less than 2^16 to a 32-bit lane of weighted bytes */
};

/*
 * A byte enters s2 once for itself and for each later byte. Its weight counts those in its own
 * vector, and `earlier` counts the later vectors.
 */
TARGET static uint32_t update_adler(uint32_t adler, const uint8_t *bytes, size_t count)
{
    const half_vector none = {0};
    const vector weights = each_byte(VECTOR_SIZE) - places() - join_halves(none, none + HALF_SIZE);
    uint64_t s1 = adler & 0xffff, s2 = adler >> 16;
    while (count >= ADLER_STEP) {
        const size_t steps = smaller_size(count / ADLER_STEP, ADLER_MAX_STEPS);
        vector64 sums = {0}, earlier = {0};
        vector32 weighted = {0};
        for (size_t step = 0; step < steps; step++, bytes += ADLER_STEP) {
            const vector first = load_vector(bytes), second = load_vector(bytes + VECTOR_SIZE);
            const vector64 first_sums = sum_eights(first);
            earlier += sums + sums + first_sums;
            sums += first_sums + sum_eights(second);
            weighted += sum_pairs(weigh_pairs(first, weights) + weigh_pairs(second, weights));
        }
        count -= steps * ADLER_STEP;
        s2 += s1 * steps * ADLER_STEP;
        for (size_t i = 0; i < VECTOR_SIZE / 8; i++) {
            s1 += sums[i];
            s2 += earlier[i] * VECTOR_SIZE + weighted[2 * i] + weighted[2 * i + 1];
        }
        s1 %= ADLER_MODULUS;
        s2 %= ADLER_MODULUS;
    }
    return fast_adler((uint32_t)(s2 << 16 | s1), bytes, count);
}

#endif
