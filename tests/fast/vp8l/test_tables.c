/*
 * Prefix tables, each in a heap block of exactly the planned size, so that ASan sees one entry too
 * many. Every table must decode every code, and every spoilt histogram must be refused.
 */
#include "fast/vp8l/table.h"
#include "tests/support/histogram.h"

enum {
    SHIFT = 16,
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
            EXPECT(vp8l_look_up(table, (code | tails[tail] << length) << SPENT_BITS | tail) ==
                       (symbol << SHIFT | length),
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

    /* As a list: with two bytes a symbol, and with one where the symbols can be moved down. */
    for (unsigned size = 2; size && (size == 2 || lengths.leaf_count <= 256); size--) {
        for (unsigned i = 0; size == 1 && i < lengths.leaf_count; i++)
            lengths.leaves[i] -= (VP8L_MAX_ALPHABET - 256) << 4;
        entries = (uint32_t *)tight_block(vp8l_list_entry_count(&lengths) * sizeof *entries);
        expect_every_code(&lengths, vp8l_fill_list(&lengths, SHIFT, entries));
        free(entries);
    }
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

/*
 * The search for the largest tables. A table's size depends only on how many root slots reach below
 * each depth, so every such sequence is tried, with the fewest inner nodes that give it: codes get
 * longer from left to right, so all those slots but the first are full of inner nodes at that
 * depth. A tree has one leaf more than it has inner nodes.
 */
static unsigned inner_nodes(unsigned level, unsigned slots)
{
    return slots ? ((slots - 1) << level) + 1 : 0;
}

/* By level under the root, most slots there and most inner nodes: the best of it and all below. */
static uint16_t (*best[VP8L_MAX_LENGTH])[VP8L_MAX_ALPHABET];

static unsigned most_slots(unsigned root, unsigned level)
{
    return root + level < VP8L_MAX_LENGTH
               ? (unsigned)smaller_size(1U << root, ((size_t)VP8L_MAX_ALPHABET >> level) + 1)
               : 0;
}

static unsigned best_within(unsigned root, unsigned level, unsigned slots, unsigned budget)
{
    slots = (unsigned)smaller_size(slots, most_slots(root, level));
    return slots ? best[level][slots][budget] : 0;
}

/* The inner nodes at one level; the first also pays for the way down to it. */
static unsigned cost_of(unsigned root, unsigned level, unsigned slots)
{
    unsigned cost = inner_nodes(level, slots);
    for (unsigned up = 1; level == 0 && up <= root; up++)
        cost += (slots + (1U << up) - 1) >> up;
    return cost;
}

/* A slot gets two entries for passing the root, and doubles them at each further level. */
static void search_level(unsigned root, unsigned level)
{
    best[level] = calloc(most_slots(root, level) + 1, sizeof *best[level]);
    EXPECT(best[level], "no memory");
    for (unsigned slots = 1; slots <= most_slots(root, level); slots++) {
        const unsigned cost = cost_of(root, level, slots), gain = slots << (level ? level : 1);
        memcpy(best[level][slots], best[level][slots - 1], sizeof *best[level]);
        for (unsigned budget = cost; budget < VP8L_MAX_ALPHABET; budget++) {
            const unsigned entries = gain + best_within(root, level + 1, slots, budget - cost);
            if (entries > best[level][slots][budget])
                best[level][slots][budget] = (uint16_t)entries;
        }
    }
}

static struct histogram worst_code(unsigned root, unsigned budget)
{
    unsigned inner[VP8L_MAX_LENGTH + 1] = {0};
    for (unsigned level = 0, slots = 1U << root; root + level < VP8L_MAX_LENGTH; level++) {
        const unsigned wanted = best_within(root, level, slots, budget);
        while (slots && best_within(root, level, slots - 1, budget) == wanted)
            slots--;
        inner[root + level] = inner_nodes(level, slots);
        budget -= cost_of(root, level, slots);
    }
    for (unsigned depth = root; depth--;)
        inner[depth] = (inner[depth + 1] + 1) / 2;
    struct histogram code = {{0}};
    for (unsigned length = 1; length <= VP8L_MAX_LENGTH; length++)
        code.of[length] = 2 * inner[length - 1] - inner[length];
    return code;
}

static void expect_largest_table(unsigned root, unsigned alphabet)
{
    /* What zlib's `enough` program finds for an 8-bit root and 15-bit codes. */
    static const unsigned known[][2] = {{40, 410}, {256, 630}, {280, 654}};
    const size_t largest = (1U << root) + best_within(root, 0, 1U << root, alphabet - 1);
    const struct histogram worst = worst_code(root, alphabet - 1);
    EXPECT(leaves_of(&worst) <= alphabet, "%u leaves", leaves_of(&worst));
    EXPECT(try_with_neighbors(&worst, root) == largest, "%u symbols, root %u", alphabet, root);
    EXPECT(largest <= 1 << 16, "a link has 16 bits for an offset below %zu", largest);
    for (size_t i = 0; root == 8 && i < COUNT_OF(known); i++)
        EXPECT(known[i][0] != alphabet || known[i][1] == largest, "%zu entries", largest);
}

/* Every alphabet of the format, at every size of root. */
static void test_the_largest_tables(void)
{
    for (unsigned root = VP8L_MIN_ROOT_BITS; root <= VP8L_MAX_ROOT_BITS; root++) {
        for (unsigned level = VP8L_MAX_LENGTH - root; level--;)
            search_level(root, level);
        expect_largest_table(root, 40);
        expect_largest_table(root, VP8L_LITERALS);
        for (unsigned bits = 0; bits <= VP8L_MAX_CACHE_BITS; bits++)
            expect_largest_table(root, VP8L_FIRST_CACHE_SYMBOL + (bits ? 1U << bits : 0));
        for (unsigned level = 0; level < VP8L_MAX_LENGTH - root; level++)
            free(best[level]);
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
