/*
 * Code-length histograms, the worst ones included, against tables of exactly their stated size.
 * Each code is then decoded and compared with the codes that RFC 1951 3.2.2 assigns.
 */
#include <string.h>

#include "fast/png/codes.h"
#include "tests/support/histogram.h"

enum {
    FULL_SPACE = 1 << MAX_CODE_LENGTH
};

static uint32_t meanings[MAX_LITLEN_SYMBOLS];
static unsigned shapes_seen[CODE_BROKEN + 1];

/* Meanings that name their symbol: literals, end-of-block, then matches without extra bits. */
static void define_meanings(void)
{
    for (uint32_t symbol = 0; symbol < MAX_LITLEN_SYMBOLS; symbol++)
        meanings[symbol] = symbol < LITERAL_SYMBOLS
                               ? symbol << 16 | ENTRY_ONE_LITERAL
                               : (symbol - LITERAL_SYMBOLS) << 24 | ENTRY_MATCH;
    meanings[LITERAL_SYMBOLS] = ENTRY_END_OF_BLOCK;
}

static enum code_shape true_shape(const struct histogram *histogram)
{
    long open_branches = 1;
    for (unsigned length = 1; length <= MAX_CODE_LENGTH && open_branches >= 0; length++)
        open_branches = 2 * open_branches - (long)histogram->of[length];
    if (open_branches == 0)
        return CODE_COMPLETE;
    if (leaves_of(histogram) == 0)
        return CODE_EMPTY;
    return leaves_of(histogram) == 1 && histogram->of[1] == 1 ? CODE_LONE : CODE_BROKEN;
}

/* For each 15 bits of input, the first bit lowest: the symbol that they start with, or -1. */
static void list_symbols(const uint8_t *lengths, int16_t symbols[FULL_SPACE])
{
    memset(symbols, -1, FULL_SPACE * sizeof *symbols);
    unsigned code = 0;
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++, code *= 2) {
        for (int symbol = 0; symbol < MAX_LITLEN_SYMBOLS; symbol++) {
            if (lengths[symbol] != length)
                continue;
            unsigned input = 0;
            for (unsigned bit = 0; bit < length; bit++)
                input |= (code >> (length - 1 - bit) & 1) << bit;
            for (; input < FULL_SPACE; input += 1U << length)
                symbols[input] = (int16_t)symbol;
            code++;
        }
    }
}

static uint32_t true_entry(const struct code_request *request, const int16_t *symbols,
                           unsigned input)
{
    const int first = symbols[input];
    if (first < 0)
        return ENTRY_INVALID;
    unsigned length = request->lengths[first];
    uint32_t entry = meanings[first];
    const int second = symbols[input >> length];
    if (request->pair_literals && first < LITERAL_SYMBOLS && second >= 0 &&
        second != LITERAL_SYMBOLS && length + request->lengths[second] <= request->table_bits) {
        length += request->lengths[second];
        entry += second < LITERAL_SYMBOLS ? (uint32_t)second << 24 | ENTRY_ONE_LITERAL
                                          : meanings[second];
    }
    return entry | length << 8 | length;
}

static void try_histogram(const struct histogram *histogram, unsigned table_bits)
{
    if (leaves_of(histogram) > MAX_LITLEN_SYMBOLS)
        return;
    uint8_t *lengths = memset(random_block(MAX_LITLEN_SYMBOLS), 0, MAX_LITLEN_SYMBOLS);
    unsigned symbol = random_below(MAX_LITLEN_SYMBOLS);
    const unsigned step =
        1 + 6 * random_below(48); /* prime to 288, so it visits each symbol once */
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++)
        for (unsigned i = 0; i < histogram->of[length]; i++, symbol += step)
            lengths[symbol % MAX_LITLEN_SYMBOLS] = (uint8_t)length;

    const struct code_request request = {lengths, meanings, MAX_LITLEN_SYMBOLS, table_bits,
                                         random_below(2)};
    struct huffman_code *code = (struct huffman_code *)random_block(sizeof *code);
    code->table = calloc((size_t)1 << table_bits, sizeof *code->table);
    EXPECT(code->table, "no memory");
    const enum code_shape shape = fast_build_code(code, &request);
    EXPECT(shape == true_shape(histogram), "shape %d of %u symbols", shape, leaves_of(histogram));
    shapes_seen[shape]++;
    if (shape == CODE_BROKEN) {
        for (size_t i = 0; i < (size_t)1 << table_bits; i++)
            EXPECT(code->table[i] == 0, "a broken code wrote to the table");
    } else {
        static int16_t symbols[FULL_SPACE];
        list_symbols(lengths, symbols);
        for (unsigned input = 0; input < FULL_SPACE; input++)
            EXPECT(find_code(code, input | ~UINT64_C(0) << MAX_CODE_LENGTH) ==
                       true_entry(&request, symbols, input),
                   "input %#x, %u table bits", input, table_bits);
    }
    free(code->table);
    free(code);
    free(lengths);
}

/* The histogram itself, and with a code more or a code fewer at each length. */
static void try_with_neighbours(struct histogram histogram, unsigned table_bits)
{
    try_histogram(&histogram, table_bits);
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++) {
        struct histogram changed = histogram;
        changed.of[length]++;
        try_histogram(&changed, table_bits);
        if (histogram.of[length] > 0) {
            changed.of[length] -= 2;
            try_histogram(&changed, table_bits);
        }
    }
}

static struct histogram grow_tree(unsigned leaves, enum growth growth)
{
    struct histogram tree = {.of[1] = 2};
    while (leaves_of(&tree) < leaves)
        split_a_leaf(&tree, growth);
    return tree;
}

int main(void)
{
    define_meanings();
    static const unsigned leaf_counts[] = {2, 3, 16, 19, 30, 32, 256, 257, 286, 287, 288};
    for (unsigned table_bits = 1; table_bits <= MAX_TABLE_BITS; table_bits++) {
        try_with_neighbours((struct histogram){{0}}, table_bits);
        for (size_t i = 0; i < COUNT_OF(leaf_counts); i++)
            for (enum growth growth = 0; growth < GROWTHS; growth++)
                try_with_neighbours(grow_tree(leaf_counts[i], growth), table_bits);
    }
    /* One length alone: these include the sums that pass for complete in 16-bit arithmetic. */
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++) {
        for (unsigned count = 1; count <= MAX_LITLEN_SYMBOLS; count++) {
            struct histogram histogram = {{0}};
            histogram.of[length] = count;
            try_histogram(&histogram, 1 + random_below(MAX_TABLE_BITS));
        }
    }
    for (size_t shape = 0; shape < COUNT_OF(shapes_seen); shape++)
        EXPECT(shapes_seen[shape] > 0, "no histogram had shape %zu", shape);
    return 0;
}
