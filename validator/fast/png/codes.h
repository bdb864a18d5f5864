/*
 * Decoding tables for deflate's Huffman codes (RFC 1951 3.2.2).
 *
 * A table has at most 2^table_bits entries whatever the code lengths are. There are no second-level
 * tables to size: the few longer codes are found by arithmetic on the canonical code.
 */
#ifndef FAST_PNG_CODES_H
#define FAST_PNG_CODES_H

#include <stdbool.h>

#include "fast/words.h"

enum {
    MAX_CODE_LENGTH = 15,
    LITERAL_SYMBOLS = 256,
    MAX_LITLEN_SYMBOLS = 288,
    MAX_DISTANCE_SYMBOLS = 32,
    MAX_TABLE_BITS = 12,
};

/*
 * An entry stands for one symbol, or for a literal and the literal or length that follows it.
 *
 *   bits 0-5    how many bits it takes from the stream, extra bits included
 *   bits 6-7    how many literals it holds
 *   bits 8-13   how many of its bits come before the extra bits
 *   bits 14-15  ENTRY_MATCH, ENTRY_RARE
 *   bits 16-23  the first literal                 } or one number: the base of a distance, a
 *   bits 24-31  the second, or a base length - 3  } code-length symbol, or the kind of rare entry
 *
 * So the entry of a pair is the sum of two entries. A symbol's "meaning" is its entry before the
 * length of its code is added in.
 */
enum {
    ENTRY_ONE_LITERAL = 1 << 6,
    ENTRY_MATCH = 1 << 14,
    ENTRY_RARE = 1 << 15,
    ENTRY_NOT_IN_TABLE = ENTRY_RARE | 1 << 16,
    ENTRY_END_OF_BLOCK = ENTRY_RARE | 2 << 16,
    ENTRY_INVALID = ENTRY_RARE | 3 << 16,
};

SPECIALIZED unsigned entry_size(uint32_t entry)
{
    return entry & 63;
}

SPECIALIZED unsigned entry_literal_count(uint32_t entry)
{
    return entry >> 6 & 3;
}

/* `word` starts at the entry's first bit. */
SPECIALIZED size_t entry_extra(uint32_t entry, uint64_t word)
{
    return (size_t)((word & ((UINT64_C(1) << entry_size(entry)) - 1)) >> (entry >> 8 & 63));
}

SPECIALIZED bool entry_ends_block(uint32_t entry)
{
    return (entry & ~UINT32_C(0x3fff)) == ENTRY_END_OF_BLOCK;
}

enum code_shape {
    CODE_COMPLETE,
    CODE_LONE,   /* a single code, of one bit */
    CODE_EMPTY,  /* no codes */
    CODE_BROKEN, /* over-subscribed, or incomplete in another way */
};

struct huffman_code {
    uint32_t *table;   /* set by the owner */
    size_t table_mask; /* of offsets in bytes */
    /* By length: where its symbols start in `sorted`, and where its literals end. */
    uint32_t starts[MAX_CODE_LENGTH + 2], literal_ends[MAX_CODE_LENGTH + 1];
    /* By length: the first code that is longer, padded to 15 bits. */
    uint16_t limits[MAX_CODE_LENGTH + 1];
    uint32_t sorted[MAX_LITLEN_SYMBOLS]; /* the symbols' entries, in order of their codes */
};

struct code_request {
    const uint8_t *lengths; /* each 0 to 15 */
    const uint32_t *meanings;
    unsigned symbol_count;
    unsigned table_bits; /* 1 to MAX_TABLE_BITS */
    bool pair_literals;  /* for a literal/length code only */
};

/* The table is not touched if the code is broken. */
enum code_shape fast_build_code(struct huffman_code *code, const struct code_request *request);

/* The entry of the code that `word` starts with, where the table says ENTRY_NOT_IN_TABLE. */
uint32_t fast_find_long_code(const struct huffman_code *code, uint64_t word);

/* Never ENTRY_NOT_IN_TABLE; ENTRY_INVALID for bits that are no code. */
static inline uint32_t find_code(const struct huffman_code *code, uint64_t word)
{
    const uint32_t entry = entry_at_offset(code->table, word << SPENT_BITS & code->table_mask);
    return entry == ENTRY_NOT_IN_TABLE ? fast_find_long_code(code, word) : entry;
}

#endif
