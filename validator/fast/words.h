/* Unaligned loads and stores in a fixed byte order, and hints to the compiler. */
#ifndef FAST_WORDS_H
#define FAST_WORDS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* For code that is only fast once a caller's constants are folded into it. */
#define SPECIALIZED static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
/* Keeps the compiler from putting off the computation of a variable until its use. */
#define COMPUTE_HERE(variable) __asm__ volatile("" : : "r"(variable))

SPECIALIZED uint64_t little_endian64(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

SPECIALIZED uint64_t load_le64(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return little_endian64(word);
}

/* The low `size` bytes of a word, the least significant first. */
SPECIALIZED void store_le(uint8_t *bytes, uint64_t word, size_t size)
{
    word = little_endian64(word);
    memcpy(bytes, &word, size);
}

SPECIALIZED size_t smaller_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

SPECIALIZED size_t larger_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
