/*
 * Repeatable choices. A harness seeds them with a hash of its input, so that the input decides the
 * SIMD level, the limits and the like, and yet stays a plain file that any tool can open.
 */
#ifndef FUZZ_SUPPORT_DICE_H
#define FUZZ_SUPPORT_DICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct dice {
    uint64_t state;
};

/* A number below sides; 0 if sides is 0. The mixing constants are SplitMix64's. */
static inline size_t roll(struct dice *dice, size_t sides)
{
    uint64_t bits = dice->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return sides ? (size_t)((bits ^ bits >> 31) % sides) : 0;
}

static inline bool one_in(struct dice *dice, size_t odds)
{
    return roll(dice, odds) == 0;
}

/* Seeded with the FNV-1a hash of the bytes. */
static inline struct dice dice_from(const uint8_t *data, size_t size)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ data[i]) * 0x100000001b3U;
    return (struct dice){hash};
}

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PICK(dice, array) ((array)[roll(dice, COUNT_OF(array))])

#endif
