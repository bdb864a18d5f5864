/*
 * Repeatable choices. A harness seeds them with a hash of its input, so that the input decides the
 * SIMD level, the limits and the like, and yet stays a plain file that any tool can open.
 */
#ifndef FUZZ_SUPPORT_CHOICES_H
#define FUZZ_SUPPORT_CHOICES_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

/* roll, for sizes. 0 if the bound is 0. */
static inline size_t below(struct dice *dice, size_t bound)
{
    return roll(dice, (uint32_t)bound);
}

static inline bool one_in(struct dice *dice, size_t odds)
{
    return below(dice, odds) == 0;
}

#define PICK(dice, array) ((array)[below(dice, COUNT_OF(array))])

/* Seeded with the FNV-1a hash of the bytes. */
static inline struct dice dice_from(const uint8_t *data, size_t size)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ data[i]) * 0x100000001b3U;
    return (struct dice){.state = hash};
}

#endif
