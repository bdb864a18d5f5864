/* The SIMD levels that this processor can run, for tests that try each. */
#ifndef TESTS_FAST_LEVELS_H
#define TESTS_FAST_LEVELS_H

#include "fast/cpu.h"
#include "tests/support/testing.h"

/* Start with PIXVET_SIMD_AUTO. False after the last level. */
static inline bool next_level(enum pixvet_simd *level)
{
    while (*level < PIXVET_SIMD_NEON) {
        ++*level;
        if (usable_simd(*level) == *level)
            return true;
    }
    return false;
}

/* Exhaustive tests fix one byte at a time: to every value given an argument, and else to a few. */
static inline unsigned exhaustion_step(int argc)
{
    return argc > 1 ? 1 : 85;
}

static inline int clamp_byte(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

#endif
