/*
 * Codes are handled as left-aligned 15-bit numbers. In canonical order each is the one before plus
 * that one's weight, 2^(15 - length), and a complete tree's weights add up to 2^15.
 */
#include "fast/vp8l/table.h"

static uint32_t weight(unsigned length)
{
    return 1U << (VP8L_MAX_LENGTH - length);
}

bool vp8l_plan_table(const struct vp8l_lengths *lengths, unsigned root_limit,
                     struct vp8l_table_plan *plan)
{
    *plan = (struct vp8l_table_plan){.root_bits = 0, .entry_count = 1};
    if (lengths->leaf_count == 1)
        return true;

    const unsigned slot_shift = VP8L_MAX_LENGTH - root_limit;
    uint32_t code = 0; /* at most VP8L_MAX_ALPHABET * 2^14 */
    for (unsigned length = 1; length <= root_limit; length++) {
        code += lengths->histogram[length] * weight(length);
        plan->root_bits = lengths->histogram[length] ? length : plan->root_bits;
    }
    /* A root slot's subtable is as deep as its last code, the one that completes the slot. */
    size_t subtable_entries = 0;
    for (unsigned length = root_limit + 1; length <= VP8L_MAX_LENGTH; length++) {
        const uint32_t first_slot = code >> slot_shift;
        code += lengths->histogram[length] * weight(length);
        subtable_entries += (size_t)((code >> slot_shift) - first_slot) << (length - root_limit);
    }
    if (subtable_entries)
        plan->root_bits = root_limit;
    plan->entry_count = ((size_t)1 << plan->root_bits) + subtable_entries;
    return code == weight(0);
}

static void sort_by_length(const struct vp8l_lengths *lengths, uint16_t *symbols)
{
    uint32_t next[VP8L_MAX_LENGTH + 1], start = 0;
    for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++) {
        next[length] = start;
        start += lengths->histogram[length];
    }
    for (unsigned i = 0; i < lengths->leaf_count; i++)
        symbols[next[lengths->leaves[i] & 15]++] = lengths->leaves[i] >> 4;
}

/* Points the root slots from code on at their subtables, by the same sums as in the plan. */
static void link_subtables(const uint32_t *histogram, unsigned root_bits, uint32_t code,
                           uint32_t *entries)
{
    uint32_t slot = code, offset = 1U << root_bits;
    for (unsigned length = root_bits + 1; length <= VP8L_MAX_LENGTH; length++) {
        const uint32_t size = 1U << (length - root_bits);
        code += histogram[length] * weight(length);
        for (; slot + weight(root_bits) <= code; slot += weight(root_bits), offset += size)
            entries[mirror_code(slot)] = offset << 16 | (size - 1) << 8 | VP8L_LINK | root_bits;
    }
}

/*
 * Safe because the plan found the tree complete: every root slot from code on has been given a
 * link, its subtable is as deep as its longest code, and the subtables end at the plan's
 * entry_count.
 */
static void fill_subtables(const uint32_t *histogram, const uint16_t *symbol, unsigned root_bits,
                           uint32_t code, unsigned shift, uint32_t *entries)
{
    link_subtables(histogram, root_bits, code, entries);
    for (unsigned length = root_bits + 1; length <= VP8L_MAX_LENGTH; length++) {
        for (uint32_t left = histogram[length]; left; left--, code += weight(length)) {
            const uint32_t bits = mirror_code(code);
            const uint32_t link = entries[vp8l_low_bits(bits, root_bits)];
            const uint32_t entry = (uint32_t)*symbol++ << shift | length;
            for (uint32_t i = bits >> root_bits; i <= (link >> 8 & 0xff);
                 i += 1U << (length - root_bits))
                entries[(link >> 16) + i] = entry;
        }
    }
}

struct vp8l_table vp8l_fill_table(const struct vp8l_lengths *lengths,
                                  const struct vp8l_table_plan *plan, unsigned shift,
                                  uint32_t *entries)
{
    entries[0] = (uint32_t)(lengths->leaves[0] >> 4) << shift;
    if (plan->root_bits == 0)
        return (struct vp8l_table){entries, 0};

    uint16_t symbols[VP8L_MAX_ALPHABET];
    sort_by_length(lengths, symbols);

    /* The root doubles with each length, which repeats the shorter codes: one store a symbol. */
    const uint16_t *symbol = symbols;
    uint32_t code = 0;
    size_t size = 1;
    for (unsigned length = 1; length <= plan->root_bits; length++, size *= 2) {
        memcpy(entries + size, entries, size * sizeof *entries);
        for (uint32_t left = lengths->histogram[length]; left; left--, code += weight(length))
            entries[mirror_code(code)] = (uint32_t)*symbol++ << shift | length;
    }
    if (plan->entry_count > size)
        fill_subtables(lengths->histogram, symbol, plan->root_bits, code, shift, entries);
    return (struct vp8l_table){entries, (size - 1) << SPENT_BITS};
}

static size_t symbol_size(const struct vp8l_lengths *lengths)
{
    return lengths->leaves[lengths->leaf_count - 1] >> 4 > UINT8_MAX ? 2 : 1;
}

size_t vp8l_list_entry_count(const struct vp8l_lengths *lengths)
{
    return VP8L_LIST_SYMBOLS + (lengths->leaf_count * symbol_size(lengths) + 3) / 4;
}

struct vp8l_table vp8l_fill_list(const struct vp8l_lengths *lengths, unsigned shift,
                                 uint32_t *entries)
{
    const size_t size = symbol_size(lengths);
    entries[0] = entries[1] = (uint32_t)size << 24 | shift << 16 | VP8L_LINK;
    uint32_t *limits = entries + VP8L_LIST_LIMITS, place = 0, code = 0;
    limits[0] = 0;
    for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++) {
        code += lengths->histogram[length] * weight(length);
        limits[length] = place << 16 | code;
        place += lengths->histogram[length];
    }
    uint16_t symbols[VP8L_MAX_ALPHABET];
    sort_by_length(lengths, symbols);
    uint8_t *bytes = (uint8_t *)(entries + VP8L_LIST_SYMBOLS);
    for (size_t i = 0; i < place; i++) {
        bytes[i * size + size - 1] = (uint8_t)(symbols[i] >> 8);
        bytes[i * size] = (uint8_t)symbols[i];
    }
    return (struct vp8l_table){entries, 1 << SPENT_BITS};
}
