/* 3.7.2.1: how one prefix code is sent. */
#include "vp8l_codes.h"

#include <string.h>

struct code_writer {
    struct buf *out;
    struct codebook *book;
    struct pixel_coding coding;
    enum vp8l_fault fault;
    unsigned variant;
    struct dice *dice;
};

/* Returns how many symbols have a code, and gives the first and the last. */
static unsigned count_leaves(const struct codebook *book, unsigned *first, unsigned *last)
{
    unsigned count = 0;
    *first = *last = 0;
    for (unsigned symbol = 0; symbol < book->size; symbol++) {
        if (book->lengths[symbol]) {
            *first = count++ ? *first : symbol;
            *last = symbol;
        }
    }
    return count;
}

/* 3.7.2.1.1 */
static void put_simple(const struct code_writer *w, unsigned first, unsigned last)
{
    const bool reversed = w->coding.simple == SIMPLE_REVERSED;
    const unsigned symbols[2] = {reversed ? last : first, reversed ? first : last};
    const unsigned count = reversed || first != last ? 2 : 1;
    const bool wide = reversed || first > 1;
    put_bits(w->out, 1, 1);
    put_bits(w->out, count - 1, 1);
    put_bits(w->out, wide, 1);
    for (unsigned i = 0; i < count; i++) {
        if (symbols[i] >= w->book->size)
            expect_error(w->out, "vp8l/simple-symbol-range");
        put_bits(w->out, symbols[i], i || wide ? 8 : 1);
    }
}

/* Plants a fault in the shape of a tree, and marks it. */
static void spoil(const struct code_writer *w, struct codebook *book)
{
    if (w->fault == VP8L_FAULT_OVERSUBSCRIBED) {
        codebook_oversubscribe(book);
        expect_error(w->out, "vp8l/code-oversubscribed");
    } else if (w->fault == VP8L_FAULT_INCOMPLETE) {
        codebook_leave_incomplete(book);
        expect_error(w->out, "vp8l/code-incomplete");
    } else if (w->fault == VP8L_FAULT_EMPTY) {
        memset(book->lengths, 0, book->size);
        expect_error(w->out, "vp8l/code-empty");
    }
}

static void shape(const struct code_writer *w, struct codebook *book, bool is_length_code)
{
    const bool spoiled = w->fault >= VP8L_FAULT_OVERSUBSCRIBED && w->fault <= VP8L_FAULT_EMPTY &&
                         w->variant % 2 == is_length_code;
    codebook_shape(book, w->coding.shape, spoiled ? 2 : 1, w->dice);
    if (spoiled)
        spoil(w, book);
    unsigned first, last;
    book->silent = count_leaves(book, &first, &last) == 1;
    if (is_length_code && w->fault == VP8L_FAULT_LONE_LENGTH_LEAF) {
        book->lengths[first] = (uint8_t)(2 + w->variant % 6);
        expect_warning(w->out, "vp8l/lone-length-code-leaf");
    } else if (!is_length_code && w->fault == VP8L_FAULT_LONE_LEAF) {
        book->lengths[first] = (uint8_t)(2 + w->variant % 14);
        expect_error(w->out, "vp8l/lone-leaf-length");
    }
}

static void put_max_symbol(const struct code_writer *w, unsigned run_count)
{
    const bool faulty = w->fault == VP8L_FAULT_MAX_SYMBOL;
    put_bits(w->out, w->coding.max_symbol != MAX_SYMBOL_ABSENT, 1);
    if (w->coding.max_symbol == MAX_SYMBOL_ABSENT)
        return;
    const unsigned value =
        (w->coding.max_symbol == MAX_SYMBOL_TIGHT ? run_count : w->book->size + faulty) - 2;
    unsigned width = 0;
    while (value >> (2 + 2 * width))
        width++;
    width += roll(w->dice, 8 - width);
    put_bits(w->out, width, 3);
    if (faulty)
        expect_error(w->out, "vp8l/max-symbol");
    put_bits(w->out, value, 2 + 2 * width);
}

static struct length_runs choose_runs(const struct code_writer *w, unsigned last_leaf)
{
    const unsigned overrun = 16 + w->variant % 3;
    unsigned count = w->coding.max_symbol == MAX_SYMBOL_TIGHT ? last_leaf + 1 : w->book->size;
    if (w->fault == VP8L_FAULT_REPEAT_OVERRUN)
        count -= shortest_run(overrun) - 1;
    struct length_runs runs =
        length_runs_of(w->out->pool, w->book->lengths, count, w->coding.repeats, true, w->dice);
    if (w->fault == VP8L_FAULT_REPEAT_OVERRUN)
        runs.run[runs.count++] = (struct length_run){overrun, shortest_run(overrun)};
    if (runs.count < 2) /* max_symbol cannot be less. */
        runs.run[runs.count++] = (struct length_run){0, 1};
    return runs;
}

/* 3.7.2.1.2 */
static void put_normal(const struct code_writer *w, unsigned last_leaf)
{
    static const uint8_t order[19] = {17, 18, 0, 1,  2,  3,  4,  5,  16, 6,
                                      7,  8,  9, 10, 11, 12, 13, 14, 15};
    const struct length_runs runs = choose_runs(w, last_leaf);
    struct codebook *book = length_codebook(w->out->pool, runs);
    shape(w, book, true);
    const unsigned sent = length_codebook_count(book, order);
    put_bits(w->out, 0, 1);
    put_bits(w->out, sent - 4, 4);
    for (unsigned i = 0; i < sent; i++)
        put_bits(w->out, book->lengths[order[i]], 3);
    put_max_symbol(w, runs.count);
    for (unsigned i = 0; i < runs.count; i++) {
        if (i + 1 == runs.count && w->fault == VP8L_FAULT_REPEAT_OVERRUN)
            expect_error(w->out, "vp8l/repeat-overrun");
        put_length_run(w->out, book, runs.run[i]);
    }
}

/* Drops a fault that this code cannot have, or sets the style that it needs. */
static void suit_fault(struct code_writer *w)
{
    if ((w->fault == VP8L_FAULT_LONE_LEAF && codebook_used_count(w->book) > 1) ||
        (w->fault == VP8L_FAULT_LONE_LENGTH_LEAF && w->book->size != 256) ||
        (w->fault == VP8L_FAULT_SIMPLE_SYMBOL && w->book->size != 40))
        w->fault = VP8L_SOUND;
    if (w->fault == VP8L_FAULT_LONE_LEAF)
        w->coding.shape = SHAPE_BALANCED;
    if (w->fault == VP8L_FAULT_MAX_SYMBOL)
        w->coding.max_symbol = MAX_SYMBOL_ALPHABET;
    if (w->fault == VP8L_FAULT_REPEAT_OVERRUN)
        w->coding.max_symbol = MAX_SYMBOL_ABSENT;
    if (w->fault == VP8L_FAULT_LONE_LENGTH_LEAF) {
        /* 256 lengths of 8, one by one, need a single code length symbol. */
        memset(w->book->used, true, w->book->size);
        w->coding.shape = SHAPE_BALANCED;
        w->coding.repeats = REPEATS_NONE;
    }
}

void put_codebook(struct buf *out, struct codebook *book, struct pixel_coding coding,
                  enum vp8l_fault fault, const struct vp8l_options *options)
{
    struct code_writer w = {out, book, coding, fault, options->variant, options->dice};
    if (coding.roll_codes) {
        w.coding.shape = (enum tree_shape)roll(w.dice, SHAPE_COUNT);
        w.coding.repeats = (enum repeat_style)roll(w.dice, REPEATS_COUNT);
        w.coding.simple = (enum simple_style)roll(w.dice, SIMPLE_STYLE_COUNT);
        w.coding.max_symbol = (enum max_symbol_style)roll(w.dice, MAX_SYMBOL_STYLE_COUNT);
    }
    suit_fault(&w);
    shape(&w, book, false);
    unsigned first, last;
    const unsigned leaves = count_leaves(book, &first, &last);
    if (w.fault == VP8L_FAULT_SIMPLE_SYMBOL) {
        const unsigned outside = 40 + w.variant / 2 % 216;
        w.coding.simple = SIMPLE_PLAIN;
        put_simple(&w, w.variant % 2 ? 0 : outside, outside);
    } else if (!w.fault && w.coding.simple != SIMPLE_NEVER && leaves <= 2 && last < 256) {
        put_simple(&w, first, last);
    } else {
        put_normal(&w, last);
    }
}
