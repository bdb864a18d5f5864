/* Lookup tables for prefix codes (RFC 9649 3.7.2.1). */
#ifndef FAST_VP8L_TABLE_H
#define FAST_VP8L_TABLE_H

#include "fast/mirror.h"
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
 *     subtable offset << 16 | subtable mask << 8 | VP8L_LINK | root bits; or
 *     bytes in a symbol << 24 | shift << 16 | VP8L_LINK, in both root entries of a list.
 *
 * A list is the slow and small form of a table. After the root it has, for each length, the place
 * of its first symbol << 16 | the first code that is longer, padded to 15 bits. Then come the
 * symbols in the order of their codes.
 */
struct vp8l_table {
    const uint32_t *entries;
    size_t mask; /* of offsets in bytes; 0 for a code of one leaf, which takes no bits */
};

enum {
    VP8L_LINK = 0x80,
    VP8L_LENGTH_MASK = 0x3f,
    VP8L_LIST_LIMITS = 2, /* in entries, as is the next */
    VP8L_LIST_SYMBOLS = VP8L_LIST_LIMITS + VP8L_MAX_LENGTH + 1,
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

/* The same for a list, of a complete tree. */
size_t vp8l_list_entry_count(const struct vp8l_lengths *lengths);
struct vp8l_table vp8l_fill_list(const struct vp8l_lengths *lengths, unsigned shift,
                                 uint32_t *entries);

/* The last limit of a complete tree is above every code, so the search ends by length 15. */
SPECIALIZED uint32_t vp8l_search_list(const uint32_t *entries, uint32_t link, uint64_t word)
{
    const uint32_t *limits = entries + VP8L_LIST_LIMITS, code = mirror_code((uint32_t)word);
    uint32_t length = 1;
    while (code >= (limits[length] & 0xffff))
        length++;
    const uint32_t rank = (code - (limits[length - 1] & 0xffff)) >> (VP8L_MAX_LENGTH - length);
    const size_t size = link >> 24;
    const uint8_t *bytes =
        (const uint8_t *)(entries + VP8L_LIST_SYMBOLS) + ((limits[length] >> 16) + rank) * size;
    return (bytes[0] | (uint32_t)bytes[size - 1] << 8 * (size - 1)) << (link >> 16 & 0xff) | length;
}

/* In these three, the next bits of the stream lie above SPENT_BITS others. */
SPECIALIZED uint32_t vp8l_root_entry(struct vp8l_table table, uint64_t word)
{
    return entry_at_offset(table.entries, word & table.mask);
}

SPECIALIZED uint32_t vp8l_follow_link(struct vp8l_table table, uint32_t link, uint64_t word)
{
    word >>= SPENT_BITS;
    if (RARELY((link & VP8L_LENGTH_MASK) == 0))
        return vp8l_search_list(table.entries, link, word);
    return table.entries[(link >> 16) + ((word >> (link & VP8L_LENGTH_MASK)) & (link >> 8 & 0xff))];
}

/* The entry of the next code. The tree is complete, so any bits lead to a symbol. */
SPECIALIZED uint32_t vp8l_look_up(struct vp8l_table table, uint64_t word)
{
    const uint32_t entry = vp8l_root_entry(table, word);
    return RARELY(entry & VP8L_LINK) ? vp8l_follow_link(table, entry, word) : entry;
}

#endif
