/* Unaligned loads and stores in a fixed byte order. */
#ifndef FAST_WORDS_H
#define FAST_WORDS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "core/compiler.h"

SPECIALIZED uint64_t little_endian64(uint64_t word)
{
    return HOST_IS_BIG_ENDIAN ? swap_bytes64(word) : word;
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

enum {
    /*
     * The hot loops keep so many spent bits below the next one. A mask then gives the offset of a
     * table entry, and some processors load a cycle sooner than with an index to scale.
     */
    SPENT_BITS = 2
};

SPECIALIZED uint32_t entry_at_offset(const uint32_t *table, uint64_t offset)
{
    return *(const uint32_t *)((const char *)table + (size_t)offset);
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
