#include "prefix.h"

enum {
    LONGEST_CODE = 15
};

struct codebook *codebook_new(struct pool *pool, unsigned size, unsigned max_length)
{
    struct codebook *book = pool_take(pool, 1, sizeof *book);
    book->pool = pool;
    book->size = size;
    book->max_length = max_length;
    book->used = pool_take(pool, size, sizeof *book->used);
    book->lengths = pool_take(pool, size, 1);
    book->words = pool_take(pool, size, sizeof *book->words);
    return book;
}

unsigned codebook_used_count(const struct codebook *book)
{
    unsigned count = 0;
    for (unsigned symbol = 0; symbol < book->size; symbol++)
        count += book->used[symbol];
    return count;
}

static unsigned leaf_count(const struct codebook *book, enum tree_shape shape, unsigned min_leaves,
                           struct dice *dice)
{
    const unsigned used = codebook_used_count(book);
    const unsigned room = book->size < 1U << book->max_length ? book->size : 1U << book->max_length;
    unsigned leaves = used;
    if (shape == SHAPE_DEEP)
        leaves += book->max_length;
    else if (shape == SHAPE_FULL)
        leaves = room;
    else if (shape == SHAPE_RANDOM)
        leaves += roll(dice, 20);
    if (leaves < min_leaves)
        leaves = min_leaves;
    return leaves < room ? leaves : room;
}

/* Splitting a leaf in two keeps a tree complete, so only the number at each depth matters. */
static void split_a_leaf(unsigned *at_depth, unsigned max_length, enum tree_shape shape,
                         struct dice *dice)
{
    unsigned open[LONGEST_CODE] = {0}, count = 0;
    for (unsigned depth = 1; depth < max_length; depth++)
        if (at_depth[depth])
            open[count++] = depth;
    unsigned choice = shape == SHAPE_RANDOM ? roll(dice, count) : 0;
    if (shape == SHAPE_DEEP && count)
        choice = count - 1;
    at_depth[open[choice]]--;
    at_depth[open[choice] + 1] += 2;
}

void codebook_shape(struct codebook *book, enum tree_shape shape, unsigned min_leaves,
                    struct dice *dice)
{
    const unsigned leaves = leaf_count(book, shape, min_leaves, dice);
    unsigned at_depth[LONGEST_CODE + 1] = {0, 2};
    for (unsigned count = 2; count < leaves; count++)
        split_a_leaf(at_depth, book->max_length, shape, dice);

    /* The leaves, the unused ones first: they take the shortest codes. */
    unsigned *order = pool_take(book->pool, leaves, sizeof *order);
    unsigned spare = 0, next_used = leaves - codebook_used_count(book);
    const unsigned spare_count = next_used;
    const unsigned first = shape == SHAPE_RANDOM ? roll(dice, book->size) : 0;
    for (unsigned i = 0; i < book->size; i++) {
        const unsigned symbol = (first + i) % book->size;
        if (book->used[symbol])
            order[next_used++] = symbol;
        else if (spare < spare_count)
            order[spare++] = symbol;
    }
    for (unsigned i = 0, depth = 1; i < leaves; i++) {
        const unsigned pick = shape == SHAPE_RANDOM ? i + roll(dice, leaves - i) : i;
        while (!at_depth[depth])
            depth++;
        at_depth[depth]--;
        book->lengths[order[pick]] = (uint8_t)depth;
        order[pick] = order[i];
    }
    codebook_assign(book);
}

/* RFC 1951 3.2.2. A word is stored reversed, since its top bit is sent first. */
void codebook_assign(struct codebook *book)
{
    unsigned next[LONGEST_CODE + 2] = {0};
    for (unsigned symbol = 0; symbol < book->size; symbol++)
        if (book->lengths[symbol])
            next[book->lengths[symbol] + 1] += 2;
    for (unsigned length = 1; length <= LONGEST_CODE; length++)
        next[length] += 2 * next[length - 1];
    for (unsigned symbol = 0; symbol < book->size; symbol++) {
        const unsigned length = book->lengths[symbol], word = next[length]++;
        unsigned reversed = 0;
        for (unsigned bit = 0; bit < length; bit++)
            reversed = reversed << 1 | (word >> bit & 1);
        book->words[symbol] = (uint16_t)reversed;
    }
}

static unsigned longest_below(const struct codebook *book, unsigned bound)
{
    unsigned best = 0, best_length = 0;
    for (unsigned symbol = 0; symbol < book->size; symbol++) {
        if (book->lengths[symbol] >= best_length && book->lengths[symbol] < bound) {
            best = symbol;
            best_length = book->lengths[symbol];
        }
    }
    return best;
}

void codebook_oversubscribe(struct codebook *book)
{
    unsigned symbol = 0;
    while (symbol < book->size && book->lengths[symbol])
        symbol++;
    if (symbol < book->size)
        book->lengths[symbol] = (uint8_t)book->max_length;
    else
        book->lengths[longest_below(book, book->max_length + 1)]--;
    codebook_assign(book);
}

void codebook_leave_incomplete(struct codebook *book)
{
    book->lengths[longest_below(book, book->max_length)]++;
    codebook_assign(book);
}

void put_symbol(struct buf *out, const struct codebook *book, unsigned symbol)
{
    if (!book->silent)
        put_bits(out, book->words[symbol], book->lengths[symbol]);
}

unsigned shortest_run(unsigned symbol)
{
    return symbol == 18 ? 11 : 3;
}

static unsigned run_extra_bits(unsigned symbol)
{
    return symbol == 16 ? 2 : symbol == 17 ? 3 : 7;
}

/* The symbol for the start of `same` equal lengths. */
static struct length_run next_run(unsigned length, unsigned same, bool repeats_previous,
                                  enum repeat_style style, struct dice *dice)
{
    if (style == REPEATS_RANDOM) {
        style = (enum repeat_style)roll(dice, REPEATS_RANDOM);
        same -= roll(dice, same);
    }
    if (style == REPEATS_NONE || same < 3 || (length && !repeats_previous))
        return (struct length_run){length, 1};
    unsigned symbol = same < 11 ? 17 : 18;
    if (repeats_previous && (length || style == REPEATS_PREFER_16))
        symbol = 16;
    const unsigned longest = shortest_run(symbol) + (1U << run_extra_bits(symbol)) - 1;
    return (struct length_run){symbol, same < longest ? same : longest};
}

struct length_runs length_runs_of(struct pool *pool, const uint8_t *lengths, unsigned count,
                                  enum repeat_style style, bool vp8l, struct dice *dice)
{
    struct length_runs runs = {pool_take(pool, count + 2, sizeof *runs.run), 0};
    int previous = vp8l ? 8 : -1;
    for (unsigned i = 0; i < count;) {
        unsigned same = 1;
        while (same < 138 && i + same < count && lengths[i + same] == lengths[i])
            same++;
        const struct length_run run =
            next_run(lengths[i], same, lengths[i] == previous, style, dice);
        if (lengths[i] || !vp8l)
            previous = lengths[i];
        runs.run[runs.count++] = run;
        i += run.count;
    }
    return runs;
}

struct codebook *length_codebook(struct pool *pool, struct length_runs runs)
{
    struct codebook *book = codebook_new(pool, 19, 7);
    for (unsigned i = 0; i < runs.count; i++)
        book->used[runs.run[i].symbol] = true;
    return book;
}

unsigned length_codebook_count(const struct codebook *book, const uint8_t order[19])
{
    unsigned count = 19;
    while (count > 4 && !book->lengths[order[count - 1]])
        count--;
    return count;
}

void put_length_run(struct buf *out, const struct codebook *book, struct length_run run)
{
    put_symbol(out, book, run.symbol);
    if (run.symbol >= 16)
        put_bits(out, run.count - shortest_run(run.symbol), run_extra_bits(run.symbol));
}
