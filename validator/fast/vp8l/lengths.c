#include "fast/vp8l/lengths.h"

#include "constants.h"

enum {
    LENGTH_CODE_BITS = 7, /* the longest code of the code length code */
    REPEAT_PREVIOUS = 16,
    SHORT_ZERO_RUN = 17,
    TOKEN_BITS = LENGTH_CODE_BITS + 7,
};

/* A token takes at most 7 bits for each length that it gives, and the fields before them 82. */
_Static_assert(82 + VP8L_MAX_ALPHABET * 7 + TOKEN_BITS <= 8 * VP8L_LOOKAHEAD,
               "one top-up covers a code");

/* RFC 9649 3.7.2.1.1. */
static bool read_simple_lengths(struct vp8l_decoder *decoder, unsigned alphabet)
{
    struct vp8l_bits *bits = &decoder->bits;
    struct vp8l_lengths *lengths = &decoder->lengths;
    const bool has_second = vp8l_take(bits, 1);
    const unsigned first = vp8l_take(bits, 1 + 7 * vp8l_take(bits, 1));
    const unsigned second = has_second ? vp8l_take(bits, 8) : first;
    const unsigned low = first < second ? first : second, high = first ^ second ^ low;

    vp8l_clear_lengths(lengths);
    vp8l_add_length(lengths, &lengths->leaf_count, low, 1);
    vp8l_add_length(lengths, &lengths->leaf_count, high, high != low);
    return high < alphabet;
}

static void note_lone_leaf(struct vp8l_decoder *decoder)
{
    if (decoder->lengths.leaf_count == 1 && decoder->lengths.histogram[1] == 0)
        decoder->irregular = true;
}

static bool read_length_code(struct vp8l_decoder *decoder, uint32_t *entries,
                             struct vp8l_table *table)
{
    struct vp8l_bits *bits = &decoder->bits;
    struct vp8l_lengths *lengths = &decoder->lengths;
    const unsigned count = 4 + vp8l_take(bits, 4);

    /* 19 lengths of 3 bits just fit one peek. */
    uint64_t word = vp8l_peek(bits, bits->position) & ((UINT64_C(1) << 3 * count) - 1);
    bits->position += (size_t)3 * count;
    uint8_t by_symbol[VP8L_CODE_LENGTH_CODES];
    for (unsigned i = 0; i < VP8L_CODE_LENGTH_CODES; i++, word >>= 3)
        by_symbol[vp8l_code_length_order[i]] = word & 7;

    unsigned leaf_count = 0;
    vp8l_clear_lengths(lengths);
    for (unsigned symbol = 0; symbol < VP8L_CODE_LENGTH_CODES; symbol++)
        vp8l_add_length(lengths, &leaf_count, symbol, by_symbol[symbol]);
    lengths->leaf_count = leaf_count;
    note_lone_leaf(decoder);

    struct vp8l_table_plan plan;
    if (!vp8l_plan_table(lengths, LENGTH_CODE_BITS, &plan))
        return false;
    *table = vp8l_fill_table(lengths, &plan, 8, entries);
    return true;
}

/* Safe because symbol stays below alphabet at each store, and leaf_count never passes symbol. */
static bool read_tokens(struct vp8l_decoder *decoder, struct vp8l_table table, unsigned tokens,
                        unsigned alphabet)
{
    struct vp8l_bits *bits = &decoder->bits;
    struct vp8l_lengths *lengths = &decoder->lengths;
    size_t position = bits->position;
    uint64_t word = vp8l_peek(bits, position);
    unsigned symbol = 0, leaf_count = 0, previous = 8;

    vp8l_clear_lengths(lengths);
    for (; tokens && symbol < alphabet; tokens--) {
        /* What is left of the last peek is enough for the lookup, which so need not wait. */
        const uint32_t entry = table.entries[word & table.mask >> SPENT_BITS];
        const unsigned token = entry >> 8;
        word = vp8l_peek(bits, position) >> (entry & VP8L_LENGTH_MASK);
        position += entry & 0xff;
        if (token < REPEAT_PREVIOUS) {
            vp8l_add_length(lengths, &leaf_count, symbol++, token);
            previous = token ? token : previous;
            continue;
        }
        const bool is_long = token > SHORT_ZERO_RUN;
        const unsigned extra_bits = token - 14 + 3 * is_long; /* 2, 3 or 7 */
        const unsigned end = symbol + 3 + 8 * is_long + vp8l_low_bits(word, extra_bits);
        word >>= extra_bits;
        position += extra_bits;
        if (end > alphabet)
            return false;
        if (token == REPEAT_PREVIOUS)
            for (; symbol < end; symbol++)
                vp8l_add_length(lengths, &leaf_count, symbol, previous);
        symbol = end;
    }
    bits->position = position;
    lengths->leaf_count = leaf_count;
    note_lone_leaf(decoder);
    return true;
}

/* RFC 9649 3.7.2.1.2. max_symbol counts tokens, not lengths. */
static bool read_normal_lengths(struct vp8l_decoder *decoder, unsigned alphabet)
{
    struct vp8l_bits *bits = &decoder->bits;
    uint32_t entries[1 << LENGTH_CODE_BITS];
    struct vp8l_table table;
    if (!read_length_code(decoder, entries, &table))
        return false;
    unsigned tokens = alphabet;
    if (vp8l_take(bits, 1))
        tokens = 2 + vp8l_take(bits, 2 + 2 * vp8l_take(bits, 3));
    return tokens <= alphabet && read_tokens(decoder, table, tokens, alphabet);
}

bool vp8l_read_lengths(struct vp8l_decoder *decoder, unsigned alphabet)
{
    if (!vp8l_top_up(&decoder->bits))
        return false;
    return vp8l_take(&decoder->bits, 1) ? read_simple_lengths(decoder, alphabet)
                                        : read_normal_lengths(decoder, alphabet);
}
