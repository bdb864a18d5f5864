#include "fast/png/codes.h"

#include "fast/mirror.h"

enum {
    CODE_SPACE = 1 << MAX_CODE_LENGTH
};

/* Sets starts and limits, which mean nothing if the code is broken. */
static enum code_shape measure(struct huffman_code *code, const struct code_request *request)
{
    /* Four tallies, so that a run of one length does not wait on a single counter. */
    uint16_t counts[4][MAX_CODE_LENGTH + 1] = {{0}};
    const uint8_t *lengths = request->lengths;
    unsigned symbol = 0;
    for (; symbol + 8 <= request->symbol_count; symbol += 8) {
        const uint64_t eight = load_le64(lengths + symbol);
        for (unsigned i = 0; eight && i < 8; i++)
            counts[i % 4][eight >> 8 * i & 255]++;
    }
    for (; symbol < request->symbol_count; symbol++)
        counts[0][lengths[symbol]]++;

    uint32_t space = 0, used = 0;
    code->limits[0] = 0;
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++) {
        const uint32_t count =
            (uint32_t)counts[0][length] + counts[1][length] + counts[2][length] + counts[3][length];
        code->starts[length] = used;
        used += count;
        space += count << (MAX_CODE_LENGTH - length);
        code->limits[length] = (uint16_t)space;
    }
    /* Symbols without a code are sorted last, which spares sort_symbols a branch. */
    code->starts[0] = code->starts[MAX_CODE_LENGTH + 1] = used;

    if (space == CODE_SPACE)
        return CODE_COMPLETE;
    if (used == 0)
        return CODE_EMPTY;
    return used == 1 && space == CODE_SPACE / 2 ? CODE_LONE : CODE_BROKEN;
}

SPECIALIZED void place_symbol(uint32_t *sorted, uint32_t *places, uint32_t meaning, unsigned length)
{
    sorted[places[length]++] = meaning + (length << 8 | length);
}

/* Here and in the tally, eight symbols in a row without a code are passed over at once. */
static void place_symbols(uint32_t *sorted, uint32_t *places, const struct code_request *request,
                          unsigned symbol, unsigned end)
{
    const uint8_t *lengths = request->lengths;
    const uint32_t *meanings = request->meanings;
    for (; symbol + 8 <= end; symbol += 8) {
        const uint64_t eight = load_le64(lengths + symbol);
        for (unsigned i = 0; eight && i < 8; i++)
            place_symbol(sorted, places, meanings[symbol + i], eight >> 8 * i & 255);
    }
    for (; symbol < end; symbol++)
        place_symbol(sorted, places, meanings[symbol], lengths[symbol]);
}

static void sort_symbols(struct huffman_code *code, const struct code_request *request)
{
    uint32_t places[MAX_CODE_LENGTH + 1];
    memcpy(places, code->starts, sizeof places);
    const unsigned literals = request->pair_literals ? LITERAL_SYMBOLS : 0;
    place_symbols(code->sorted, places, request, 0, literals);
    memcpy(code->literal_ends, places, sizeof places);
    place_symbols(code->sorted, places, request, literals, request->symbol_count);
}

/* Enters every literal of one length, followed by every literal or match length of another. */
static void enter_pairs(const struct huffman_code *code, const uint16_t *indices,
                        unsigned first_length, unsigned second_length)
{
    const unsigned begin = code->starts[first_length], end = code->literal_ends[first_length];
    if (begin == end)
        return;
    for (unsigned j = code->starts[second_length]; j < code->starts[second_length + 1]; j++) {
        uint32_t second = code->sorted[j];
        if (second & ENTRY_RARE)
            continue;
        if (!(second & ENTRY_MATCH))
            second = (second & 0xffff) | (second >> 16) << 24;
        uint32_t *slots = code->table + ((size_t)indices[j] << first_length);
        for (unsigned i = begin; i < end; i++)
            slots[indices[i]] = code->sorted[i] + second;
    }
}

/*
 * Grows the table a bit at a time: doubling it repeats the shorter codes, and then each code or
 * pair of the new length takes one slot. Safe because the code is not over-subscribed, so the
 * index of a code or pair of n bits is below 2^n, and n never passes table_bits.
 */
static void fill_table(const struct huffman_code *code, unsigned table_bits, bool pair_literals)
{
    uint16_t indices[MAX_LITLEN_SYMBOLS];
    uint32_t *table = code->table;
    table[0] = ENTRY_NOT_IN_TABLE;
    for (unsigned length = 1; length <= table_bits; length++) {
        const size_t half = (size_t)1 << (length - 1);
        memcpy(table + half, table, half * sizeof *table);

        unsigned padded_code = code->limits[length - 1];
        for (unsigned i = code->starts[length]; i < code->starts[length + 1]; i++) {
            indices[i] = (uint16_t)mirror_code(padded_code);
            table[indices[i]] = code->sorted[i];
            padded_code += (unsigned)CODE_SPACE >> length;
        }
        for (unsigned first = 1; pair_literals && first < length; first++)
            enter_pairs(code, indices, first, length - first);
    }
}

/* A table wider than its longest code, or pair of codes, would only repeat itself. */
static unsigned useful_bits(const struct huffman_code *code, const struct code_request *request)
{
    unsigned longest = MAX_CODE_LENGTH;
    while (longest > 1 && code->starts[longest] == code->starts[MAX_CODE_LENGTH + 1])
        longest--;
    return (unsigned)smaller_size(request->table_bits,
                                  request->pair_literals ? 2 * longest : longest);
}

enum code_shape fast_build_code(struct huffman_code *code, const struct code_request *request)
{
    const enum code_shape shape = measure(code, request);
    if (shape != CODE_BROKEN) {
        const unsigned table_bits = useful_bits(code, request);
        code->table_mask = (((size_t)1 << table_bits) - 1) << SPENT_BITS;
        sort_symbols(code, request);
        fill_table(code, table_bits, request->pair_literals);
    }
    return shape;
}

uint32_t fast_find_long_code(const struct huffman_code *code, uint64_t word)
{
    const unsigned padded_code = mirror_code((unsigned)word);
    if (padded_code >= code->limits[MAX_CODE_LENGTH])
        return ENTRY_INVALID;
    unsigned length = 1;
    for (unsigned shorter = 1; shorter < MAX_CODE_LENGTH; shorter++)
        length += padded_code >= code->limits[shorter];
    const unsigned rank = (padded_code - code->limits[length - 1]) >> (MAX_CODE_LENGTH - length);
    return code->sorted[code->starts[length] + rank];
}
