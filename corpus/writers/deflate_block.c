/* RFC 1951: one block. */
#include "zlib_writer.h"

#include <string.h>

enum {
    END_OF_BLOCK = 256,
    LITERAL_SYMBOLS = 286,
    DISTANCE_SYMBOLS = 30
};

struct block_writer {
    struct buf *out;
    const struct deflate_block *block;
    const struct zlib_options *options;
    struct codebook *literals, *distances;
};

struct coded_value {
    unsigned symbol, extra, extra_bits;
};

/* 3.2.5: both tables start with 2 << step_log plain values, then double their step. */
static struct coded_value code_value(unsigned value, unsigned step_log)
{
    unsigned bits = 0;
    while (value >> bits >= 2U << step_log)
        bits++;
    return (struct coded_value){(bits << step_log) + (value >> bits), value & ((1U << bits) - 1),
                                bits};
}

static struct coded_value code_length(const struct block_writer *w, unsigned length)
{
    if (length == 258 && w->options->fault != ZLIB_FAULT_258_SPELLING)
        return (struct coded_value){285, 0, 0};
    struct coded_value coded = code_value(length - 3, 2);
    coded.symbol += 257;
    return coded;
}

static struct coded_value code_distance(unsigned distance)
{
    return code_value(distance - 1, 1);
}

static void put_coded(struct buf *out, const struct codebook *book, struct coded_value coded)
{
    put_symbol(out, book, coded.symbol);
    put_bits(out, coded.extra, coded.extra_bits);
}

static void put_stored(const struct block_writer *w)
{
    const size_t size = w->block->end - w->block->start;
    unsigned complement = ~(unsigned)size;
    put_padding(w->out, w->options->padding);
    put_le16(w->out, (unsigned)size);
    if (w->options->fault == ZLIB_FAULT_STORED_LENGTH) {
        complement ^= 1U << w->options->variant % 16;
        expect_error(w->out, "deflate/stored-length");
    }
    put_le16(w->out, complement);
    for (size_t at = w->block->start; at < w->block->end; at++) {
        gather_marks(w->out, w->block->data, at, at + 1);
        put_u8(w->out, w->block->data->data[at]);
    }
}

/* 3.2.6 */
static void use_fixed_codes(struct block_writer *w)
{
    w->literals = codebook_new(w->out->pool, 288, 15);
    w->distances = codebook_new(w->out->pool, 32, 15);
    memset(w->literals->lengths, 8, 288);
    memset(w->literals->lengths + 144, 9, 256 - 144);
    memset(w->literals->lengths + 256, 7, 280 - 256);
    memset(w->distances->lengths, 5, 32);
    codebook_assign(w->literals);
    codebook_assign(w->distances);
}

static bool plants_before_start(const struct block_writer *w)
{
    return w->options->fault == ZLIB_FAULT_BEFORE_START && w->block->end < zlib_window(w->options);
}

static void note_used_symbols(struct block_writer *w)
{
    const enum zlib_fault fault = w->options->fault;
    bool *literal = w->literals->used, *distance = w->distances->used;
    for (size_t i = 0; i < w->block->token_count; i++) {
        const struct lz_token token = w->block->tokens[i];
        literal[token.length ? code_length(w, token.length).symbol : token.value] = true;
        if (token.length)
            distance[code_distance(token.distance).symbol] = true;
    }
    literal[END_OF_BLOCK] = true;
    if (wants_lone_end(w->options))
        return;
    if (plants_before_start(w) || fault >= ZLIB_FAULT_UNASSIGNED_CODE)
        literal[257] = true;
    if (plants_before_start(w))
        distance[code_distance((unsigned)w->block->end + 1).symbol] = true;
    if (fault == ZLIB_FAULT_UNASSIGNED_CODE)
        distance[0] = true;
}

/* The rule if the fault is that this alphabet's code is no tree, or else NULL. */
static const char *tree_fault(const struct block_writer *w, unsigned alphabet)
{
    if (w->options->variant % DEFLATE_ALPHABETS != alphabet)
        return NULL;
    if (w->options->fault == ZLIB_FAULT_OVERSUBSCRIBED)
        return "deflate/code-oversubscribed";
    return w->options->fault == ZLIB_FAULT_INCOMPLETE ? "deflate/code-incomplete" : NULL;
}

static void shape_code(const struct block_writer *w, struct codebook *book, unsigned alphabet,
                       const uint8_t *given, unsigned min_leaves)
{
    if (given) {
        memcpy(book->lengths, given, book->size);
        codebook_assign(book);
        return;
    }
    const bool spoiled = tree_fault(w, alphabet);
    codebook_shape(book, w->options->shape, spoiled ? 2 : min_leaves, w->options->dice);
    if (spoiled && w->options->fault == ZLIB_FAULT_OVERSUBSCRIBED)
        codebook_oversubscribe(book);
    else if (spoiled)
        codebook_leave_incomplete(book);
}

static void choose_dynamic_codes(struct block_writer *w)
{
    const struct zlib_options *options = w->options;
    w->literals = codebook_new(w->out->pool, LITERAL_SYMBOLS, 15);
    w->distances = codebook_new(w->out->pool, DISTANCE_SYMBOLS, 15);
    note_used_symbols(w);
    if (options->fault == ZLIB_FAULT_NO_END_OF_BLOCK)
        w->literals->size = END_OF_BLOCK;
    if (wants_lone_end(w->options))
        codebook_shape(w->literals, SHAPE_BALANCED, 1, NULL);
    else
        shape_code(w, w->literals, LITERAL_ALPHABET, options->literal_lengths, 2);
    if (options->fault >= ZLIB_FAULT_ZERO_DISTANCES)
        codebook_shape(w->distances, SHAPE_BALANCED, 0, NULL);
    else
        shape_code(w, w->distances, DISTANCE_ALPHABET, options->distance_lengths, 0);
}

/* One more than the last symbol that has a code. */
static unsigned extent(const struct codebook *book)
{
    unsigned count = book->size;
    while (count && !book->lengths[count - 1])
        count--;
    return count;
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static unsigned put_literal_count(const struct block_writer *w)
{
    unsigned count = larger(larger(extent(w->literals), 257), w->options->literal_codes);
    if (w->options->fault == ZLIB_FAULT_LENGTH_CODES) {
        count = 287 + w->options->variant % 2;
        expect_error(w->out, "deflate/too-many-length-codes");
    }
    put_bits(w->out, count - 257, 5);
    return count;
}

static unsigned put_distance_count(const struct block_writer *w)
{
    unsigned count = extent(w->distances);
    count = count ? larger(count, w->options->distance_codes) : 1;
    if (w->options->fault == ZLIB_FAULT_ZERO_DISTANCES) {
        count = 2 + w->options->variant % 29;
    } else if (w->options->fault == ZLIB_FAULT_DISTANCE_CODES) {
        count = 31 + w->options->variant % 2;
        expect_warning(w->out, "deflate/many-distance-codes");
    }
    put_bits(w->out, count - 1, 5);
    return count;
}

static struct length_runs choose_runs(const struct block_writer *w, const uint8_t *lengths,
                                      unsigned count)
{
    const struct zlib_options *options = w->options;
    const unsigned overrun = 16 + options->variant % 3;
    const unsigned skipped = options->fault == ZLIB_FAULT_REPEAT_FIRST ? 3 : 0;
    if (options->fault == ZLIB_FAULT_REPEAT_OVERRUN)
        count -= shortest_run(overrun) - 1;
    struct length_runs runs = length_runs_of(w->out->pool, lengths + skipped, count - skipped,
                                             options->repeats, false, options->dice);
    if (options->fault == ZLIB_FAULT_REPEAT_OVERRUN)
        runs.run[runs.count++] = (struct length_run){overrun, shortest_run(overrun)};
    if (skipped) {
        memmove(runs.run + 1, runs.run, runs.count++ * sizeof *runs.run);
        runs.run[0] = (struct length_run){16, skipped};
    }
    return runs;
}

static void expect_at_first_literal_length(const struct block_writer *w)
{
    if (w->options->fault == ZLIB_FAULT_REPEAT_FIRST)
        expect_error(w->out, "deflate/repeat-without-length");
    else if (w->options->fault == ZLIB_FAULT_NO_END_OF_BLOCK)
        expect_error(w->out, "deflate/no-end-of-block");
    else if (wants_lone_end(w->options))
        expect_warning(w->out, "deflate/lone-end-of-block");
    else if (tree_fault(w, LITERAL_ALPHABET))
        expect_error(w->out, tree_fault(w, LITERAL_ALPHABET));
}

static void expect_at_first_distance_length(const struct block_writer *w, unsigned count)
{
    if (count > 1 && !extent(w->distances))
        expect_warning(w->out, "deflate/zero-distance-lengths");
    else if (tree_fault(w, DISTANCE_ALPHABET))
        expect_error(w->out, tree_fault(w, DISTANCE_ALPHABET));
}

/* 3.2.7 */
static void put_dynamic_header(const struct block_writer *w)
{
    static const uint8_t order[19] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                      11, 4,  12, 3, 13, 2, 14, 1, 15};
    const unsigned literal_count = put_literal_count(w);
    const unsigned distance_count = put_distance_count(w);
    uint8_t lengths[288 + 32] = {0};
    memcpy(lengths, w->literals->lengths, extent(w->literals));
    memcpy(lengths + literal_count, w->distances->lengths, extent(w->distances));
    const struct length_runs runs = choose_runs(w, lengths, literal_count + distance_count);

    struct codebook *book = length_codebook(w->out->pool, runs);
    shape_code(w, book, CODE_LENGTH_ALPHABET, NULL, 2);
    const unsigned sent = length_codebook_count(book, order);
    put_bits(w->out, sent - 4, 4);
    if (tree_fault(w, CODE_LENGTH_ALPHABET))
        expect_error(w->out, tree_fault(w, CODE_LENGTH_ALPHABET));
    for (unsigned i = 0; i < sent; i++)
        put_bits(w->out, book->lengths[order[i]], 3);

    expect_at_first_literal_length(w);
    for (unsigned i = 0, done = 0; i < runs.count; done += runs.run[i++].count) {
        const unsigned end = done + runs.run[i].count;
        if (end > literal_count + distance_count)
            expect_error(w->out, "deflate/repeat-overrun");
        else if (done <= literal_count && literal_count < end)
            expect_at_first_distance_length(w, distance_count);
        put_length_run(w->out, book, runs.run[i]);
    }
}

/* A window that is too small is one fault, however many matches show it. */
static void expect_error_once(struct buf *out, const char *rule)
{
    for (const struct mark *mark = out->marks; mark; mark = mark->next)
        if (strcmp(mark->rule, rule) == 0)
            return;
    expect_error(out, rule);
}

static void put_match(const struct block_writer *w, struct lz_token token, size_t at)
{
    if (token.length == 258 && w->options->fault == ZLIB_FAULT_258_SPELLING)
        expect_warning(w->out, "deflate/length-258-spelling");
    put_coded(w->out, w->literals, code_length(w, token.length));
    if (token.distance > at)
        expect_error(w->out, "deflate/distance-before-start");
    else if (token.distance > zlib_window(w->options))
        expect_error_once(w->out, "zlib/distance-beyond-window");
    put_coded(w->out, w->distances, code_distance(token.distance));
}

/* Faults in the data come last in their block. */
static void put_faulty_symbol(const struct block_writer *w)
{
    const enum zlib_fault fault = w->options->fault;
    if (plants_before_start(w)) {
        put_match(w, (struct lz_token){0, 3, (uint32_t)w->block->end + 1}, w->block->end);
    } else if (fault == ZLIB_FAULT_LENGTH_SYMBOL) {
        expect_error(w->out, "deflate/length-symbol");
        put_symbol(w->out, w->literals, 286 + w->options->variant % 2);
    } else if (fault == ZLIB_FAULT_DISTANCE_SYMBOL) {
        put_symbol(w->out, w->literals, 257);
        expect_error(w->out, "deflate/distance-symbol");
        put_symbol(w->out, w->distances, 30 + w->options->variant % 2);
    } else if (fault >= ZLIB_FAULT_UNASSIGNED_CODE) {
        if (!wants_lone_end(w->options))
            put_symbol(w->out, w->literals, 257);
        expect_error(w->out, fault == ZLIB_FAULT_UNASSIGNED_CODE ? "deflate/unassigned-code"
                                                                 : "deflate/no-distance-code");
        put_bits(w->out, 1, 1);
    }
}

static void put_tokens(const struct block_writer *w)
{
    size_t at = w->block->start;
    for (size_t i = 0; i < w->block->token_count; i++) {
        const struct lz_token token = w->block->tokens[i];
        const size_t end = at + (token.length ? token.length : 1);
        gather_marks(w->out, w->block->data, at, end);
        if (token.length)
            put_match(w, token, at);
        else
            put_symbol(w->out, w->literals, token.value);
        at = end;
    }
    put_faulty_symbol(w);
    put_symbol(w->out, w->literals, END_OF_BLOCK);
}

/* 3.2.3 */
void put_deflate_block(struct buf *out, const struct deflate_block *block,
                       const struct zlib_options *options)
{
    struct block_writer w = {out, block, options, NULL, NULL};
    unsigned type = options->kind == BLOCK_STORED ? 0 : options->kind == BLOCK_FIXED ? 1 : 2;
    put_bits(out, block->final, 1);
    if (options->fault == ZLIB_FAULT_BLOCK_TYPE) {
        type = 3;
        expect_error(out, "deflate/block-type");
    }
    put_bits(out, type, 2);
    if (options->kind == BLOCK_STORED) {
        put_stored(&w);
        return;
    }
    if (options->kind == BLOCK_FIXED) {
        use_fixed_codes(&w);
    } else {
        choose_dynamic_codes(&w);
        put_dynamic_header(&w);
    }
    put_tokens(&w);
}
