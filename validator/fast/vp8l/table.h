/* Lookup tables for prefix codes (RFC 9649 3.7.2.1). */
#ifndef FAST_VP8L_TABLE_H
#define FAST_VP8L_TABLE_H

#include "fast/vp8l/bits.h"

enum {
    VP8L_LITERALS = 256,
    VP8L_LENGTH_SYMBOLS = 24,
    VP8L_FIRST_CACHE_SYMBOL = VP8L_LITERALS + VP8L_LENGTH_SYMBOLS,
    VP8L_MAX_CACHE_BITS = 11,
    VP8L_MAX_ALPHABET = VP8L_FIRST_CACHE_SYMBOL + (1 << VP8L_MAX_CACHE_BITS),
    VP8L_MAX_LENGTH = 15,
    VP8L_MIN_ROOT_BITS = 7,
    VP8L_MAX_ROOT_BITS = 11,
};

/* The symbols that have a code, in rising order, each as symbol << 4 | length. */
struct vp8l_lengths {
    unsigned leaf_count;
    uint32_t histogram[VP8L_MAX_LENGTH + 1]; /* by length; [0] means nothing */
    uint16_t leaves[VP8L_MAX_ALPHABET];
};

SPECIALIZED void vp8l_clear_lengths(struct vp8l_lengths *lengths)
{
    lengths->leaf_count = 0;
    memset(lengths->histogram, 0, sizeof lengths->histogram);
}

/* Symbols come in rising order. One of length 0 is stored too, but the next overwrites it. */
SPECIALIZED void vp8l_add_length(struct vp8l_lengths *lengths, unsigned *leaf_count,
                                 unsigned symbol, unsigned length)
{
    lengths->leaves[*leaf_count] = (uint16_t)(symbol << 4 | length);
    lengths->histogram[length]++;
    *leaf_count += length != 0;
}

/*
 * The root is indexed by the next bits of the stream. An entry is either
 *     symbol << shift | the code's length, where shift is 8 or more; or
 *     subtable offset << 16 | subtable mask << 8 | VP8L_LINK | root bits.
 */
struct vp8l_table {
    const uint32_t *entries;
    size_t mask; /* of offsets in bytes; 0 for a code of one leaf, which takes no bits */
};

enum {
    VP8L_LINK = 0x80,
    VP8L_LENGTH_MASK = 0x3f,
};

struct vp8l_table_plan {
    unsigned root_bits;
    size_t entry_count; /* exact, subtables included */
};

/*
 * False unless the lengths are one leaf or a complete tree. root_limit is from VP8L_MIN_ROOT_BITS
 * to VP8L_MAX_ROOT_BITS.
 */
bool vp8l_plan_table(const struct vp8l_lengths *lengths, unsigned root_limit,
                     struct vp8l_table_plan *plan);

/* Writes all the entries of a successful plan, and no others. */
struct vp8l_table vp8l_fill_table(const struct vp8l_lengths *lengths,
                                  const struct vp8l_table_plan *plan, unsigned shift,
                                  uint32_t *entries);

/* In these three, the next bits of the stream lie above SPENT_BITS others. */
SPECIALIZED uint32_t vp8l_root_entry(struct vp8l_table table, uint64_t word)
{
    return entry_at_offset(table.entries, word & table.mask);
}

SPECIALIZED uint32_t vp8l_follow_link(struct vp8l_table table, uint32_t link, uint64_t word)
{
    word >>= SPENT_BITS;
    return table.entries[(link >> 16) + ((word >> (link & VP8L_LENGTH_MASK)) & (link >> 8 & 0xff))];
}

/* The entry of the next code. The tree is complete, so any bits lead to a symbol. */
SPECIALIZED uint32_t vp8l_look_up(struct vp8l_table table, uint64_t word)
{
    const uint32_t entry = vp8l_root_entry(table, word);
    return RARELY(entry & VP8L_LINK) ? vp8l_follow_link(table, entry, word) : entry;
}

#endif
