/*
 * Prefix tables, each in a heap block of exactly the planned size, so that ASan sees one entry too
 * many. Every table must decode every code, and every spoilt histogram must be refused.
 */
#include "fast/vp8l/table.h"
#include "tests/support/histogram.h"

enum {
    SHIFT = 16,
    SEARCHED_SYMBOLS = VP8L_FIRST_CACHE_SYMBOL,
    SEARCHED_ROOT = 8,
};

/* Gives the lengths to the last symbols of the largest alphabet, in a random order. */
static void deal_lengths(const struct histogram *histogram, struct vp8l_lengths *lengths)
{
    struct histogram left = *histogram;
    vp8l_clear_lengths(lengths);
    for (unsigned count = leaves_of(histogram); count; count--) {
        unsigned pick = random_below(count), length = 1;
        for (; pick >= left.of[length]; length++)
            pick -= left.of[length];
        left.of[length]--;
        vp8l_add_length(lengths, &lengths->leaf_count, VP8L_MAX_ALPHABET - count, length);
    }
}

static uint64_t first_bit_lowest(unsigned code, unsigned length)
{
    uint64_t word = 0;
    for (unsigned i = 0; i < length; i++)
        word |= (uint64_t)(code >> (length - 1 - i) & 1) << i;
    return word;
}

/* Codes are assigned as in RFC 1951 3.2.2. What follows a code must not matter. */
static void expect_every_code(const struct vp8l_lengths *lengths, struct vp8l_table table)
{
    unsigned next[VP8L_MAX_LENGTH + 1] = {0};
    for (unsigned length = 2; length <= VP8L_MAX_LENGTH; length++)
        next[length] = (next[length - 1] + lengths->histogram[length - 1]) * 2;
    for (unsigned i = 0; i < lengths->leaf_count; i++) {
        const unsigned symbol = lengths->leaves[i] >> 4, length = lengths->leaves[i] & 15;
        const uint64_t code = first_bit_lowest(next[length]++, length);
        const uint64_t tails[] = {0, UINT64_MAX, random_below(1 << VP8L_MAX_LENGTH)};
        for (size_t tail = 0; tail < COUNT_OF(tails); tail++)
            EXPECT(vp8l_look_up(table, code | tails[tail] << length) == (symbol << SHIFT | length),
                   "symbol %u of length %u", symbol, length);
    }
}

/* Returns the table's size. */
static size_t expect_sound_table(const struct histogram *histogram, unsigned root_limit)
{
    struct vp8l_lengths lengths;
    struct vp8l_table_plan plan;
    deal_lengths(histogram, &lengths);
    EXPECT(vp8l_plan_table(&lengths, root_limit, &plan), "a complete code");
    uint32_t *entries = calloc(plan.entry_count, sizeof *entries);
    EXPECT(entries, "no memory");
    expect_every_code(&lengths, vp8l_fill_table(&lengths, &plan, SHIFT, entries));
    for (size_t i = 0; i < plan.entry_count; i++)
        EXPECT(entries[i], "entry %zu of %zu is spare", i, plan.entry_count);
    free(entries);
    return plan.entry_count;
}

static void expect_refusal(const struct histogram *histogram, unsigned root_limit)
{
    struct vp8l_lengths lengths = {.leaf_count = leaves_of(histogram)};
    struct vp8l_table_plan plan;
    for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++)
        lengths.histogram[length] = histogram->of[length];
    if (lengths.leaf_count != 1)
        EXPECT(!vp8l_plan_table(&lengths, root_limit, &plan), "%u leaves", lengths.leaf_count);
}

/* A complete code; then with a leaf more, a leaf less, and a leaf moved, at every length. */
static size_t try_with_neighbors(const struct histogram *complete, unsigned root_limit)
{
    for (unsigned from = 0; from <= VP8L_MAX_LENGTH; from++) {
        for (unsigned to = 0; to <= VP8L_MAX_LENGTH; to++) {
            if (from == to || (from && complete->of[from] == 0))
                continue;
            struct histogram spoilt = *complete;
            spoilt.of[from]--;
            spoilt.of[to]++;
            expect_refusal(&spoilt, root_limit);
        }
    }
    return expect_sound_table(complete, root_limit);
}

/* With `open` nodes at some depth and `left` symbols for them: the most subtable entries left. */
static struct best {
    int entries; /* -1 if no tree completes */
    unsigned leaves;
} best[VP8L_MAX_LENGTH + 2][SEARCHED_SYMBOLS + 1][SEARCHED_SYMBOLS + 1];

static struct best best_choice(unsigned depth, unsigned open, unsigned left)
{
    struct best choice = {open == 0 && left == 0 ? 0 : -1, 0};
    if (depth > VP8L_MAX_LENGTH || open > left)
        return choice;
    for (unsigned inner = 0; inner <= open && inner + open <= left; inner++) {
        int entries = best[depth + 1][(size_t)2 * inner][left - (open - inner)].entries;
        if (entries >= 0 && depth > SEARCHED_ROOT) {
            const unsigned size = 1U << (depth - SEARCHED_ROOT);
            entries += (int)(((open + size - 1) / size - (inner + size - 1) / size) * size);
        }
        if (entries > choice.entries)
            choice = (struct best){entries, open - inner};
    }
    return choice;
}

/* The sizes are what zlib's `enough` program finds for an 8-bit root and 15-bit codes. */
static void test_the_largest_tables(void)
{
    for (unsigned depth = VP8L_MAX_LENGTH + 1; depth >= 1; depth--)
        for (unsigned open = 0; open <= SEARCHED_SYMBOLS; open += 2)
            for (unsigned left = 0; left <= SEARCHED_SYMBOLS; left++)
                best[depth][open][left] = best_choice(depth, open, left);

    static const unsigned known[][2] = {{40, 410}, {256, 630}, {280, 654}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        struct histogram worst = {{0}};
        for (unsigned depth = 1, open = 2, left = known[i][0]; depth <= VP8L_MAX_LENGTH; depth++) {
            worst.of[depth] = best[depth][open][left].leaves;
            left -= worst.of[depth];
            open = 2 * (open - worst.of[depth]);
        }
        const size_t size = try_with_neighbors(&worst, SEARCHED_ROOT);
        EXPECT(size == known[i][1], "%zu entries for %u symbols", size, known[i][0]);
    }
}

/* Every alphabet size at every root, with trees that change their way of growing now and then. */
static void test_growing_trees(void)
{
    for (unsigned root = VP8L_MIN_ROOT_BITS; root <= VP8L_MAX_ROOT_BITS; root++) {
        struct histogram tree = {{0, 2}};
        enum growth growth = root % GROWTHS;
        for (unsigned leaves = 2; leaves <= VP8L_MAX_ALPHABET; leaves++) {
            try_with_neighbors(&tree, root);
            if (random_below(16 + leaves / 4) == 0)
                growth = random_below(GROWTHS);
            split_a_leaf(&tree, growth);
        }
    }
}

/* Whole alphabets of one length: none of these is a power of two, so none is complete. */
static void test_gross_faults(void)
{
    static const unsigned alphabets[] = {0, 19, 40, 280, VP8L_MAX_ALPHABET};
    for (unsigned root = VP8L_MIN_ROOT_BITS; root <= VP8L_MAX_ROOT_BITS; root++) {
        for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++) {
            for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
                struct histogram flat = {{0}};
                flat.of[length] = alphabets[i];
                expect_refusal(&flat, root);
            }
        }
    }
}

static void test_lone_leaves(void)
{
    for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++) {
        struct histogram lone = {{0}};
        struct vp8l_lengths lengths;
        struct vp8l_table_plan plan;
        uint32_t entry;
        lone.of[length] = 1;
        deal_lengths(&lone, &lengths);
        EXPECT(vp8l_plan_table(&lengths, 8, &plan) && plan.entry_count == 1, "length %u", length);
        EXPECT(vp8l_look_up(vp8l_fill_table(&lengths, &plan, SHIFT, &entry), UINT64_MAX) ==
                   (VP8L_MAX_ALPHABET - 1) << SHIFT,
               "a lone leaf takes no bits");
    }
}

int main(void)
{
    test_the_largest_tables();
    test_growing_trees();
    test_gross_faults();
    test_lone_leaves();
    return 0;
}
