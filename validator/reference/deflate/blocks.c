#include "reference/deflate/blocks.h"

#include <inttypes.h>
#include <string.h>

#include "reference/deflate/adler32.h"
#include "reference/deflate/codes.h"

enum {
    LONGEST_MATCH = 258,
    HISTORY_SIZE = 2 * LARGEST_WINDOW + LONGEST_MATCH,
};

struct inflater {
    struct bit_reader *in;
    struct byte_sink *sink;
    unsigned window_size;

    /* The last `held` bytes of the output, with room for one more symbol's. */
    uint8_t *history;
    size_t held;
    uint64_t forgotten; /* how many came before them */
    uint32_t adler32;   /* of those */
};

/* RFC 1951 3.2.5: no match reaches back more than 32768 bytes. */
static void forget_oldest_window(struct inflater *state)
{
    state->adler32 = update_adler32(state->adler32, state->history, LARGEST_WINDOW);
    state->forgotten += LARGEST_WINDOW;
    state->held -= LARGEST_WINDOW;
    memmove(state->history, state->history + LARGEST_WINDOW, state->held);
    may_read_on(state->in, LARGEST_WINDOW);
}

/* Hands on the bytes that one symbol has added to the history. */
static inline void put_bytes(struct inflater *state, unsigned count, struct position at)
{
    state->sink->take(state->sink, state->history + state->held, count, at);
    state->held += count;
    if (state->held >= 2 * (size_t)LARGEST_WINDOW)
        forget_oldest_window(state);
}

static void put_literal(struct inflater *state, struct field literal)
{
    state->history[state->held] = (uint8_t)literal.value;
    put_bytes(state, 1, literal.at);
}

/* RFC 1951 3.2.3: a match may overlap the bytes that it produces, so it goes a byte at a time. */
static void put_match(struct inflater *state, unsigned length, unsigned distance,
                      struct position at)
{
    uint8_t *to = state->history + state->held;
    const uint8_t *from = to - distance;
    for (size_t i = 0; i < length; i++)
        to[i] = from[i];
    put_bytes(state, length, at);
}

/* RFC 1951 3.2.4. */
static bool read_stored_block(struct inflater *state)
{
    struct bit_reader *in = state->in;
    skip_padding(in); /* any value is allowed */
    const struct field len = read_field(in, "LEN", 16);
    const struct field nlen = read_field(in, "NLEN", 16);
    if (nlen.value != (len.value ^ 0xffff))
        return violation(in, RULE_DEFLATE_STORED_LENGTH, nlen.at,
                         "NLEN is 0x%04x; for a LEN of 0x%04x it must be 0x%04x", nlen.value,
                         len.value, len.value ^ 0xffff);
    for (unsigned i = 0; i < len.value; i++) {
        const struct field byte = read_data(in, "stored byte", 8);
        if (in->stopped)
            return false;
        put_literal(state, byte);
    }
    return true;
}

/* RFC 1951 3.2.5. Extra bits are a plain number, low bit first (3.1.1), whatever 3.2.5 suggests. */
static bool read_length(struct bit_reader *in, struct field symbol, struct field *length)
{
    if (symbol.value > 285)
        return violation(in, RULE_DEFLATE_LENGTH_SYMBOL, symbol.at,
                         "literal/length symbol %u occurs in the data; the last is 285",
                         symbol.value);
    const struct deflate_range range = deflate_lengths[symbol.value - 257];
    length->value = range.base + read_data(in, "length extra bits", range.extra_bits).value;
    length->at = span_from(in, symbol.at);
    if (symbol.value == 284 && length->value > 257)
        remark(in, RULE_DEFLATE_LENGTH_258_SPELLING, length->at,
               "symbol 284 with extra bits 31 gives length 258, outside its range of 227 to 257");
    return !in->stopped;
}

/* RFC 1951 3.2.5, and the two incomplete distance codes of 3.2.7. */
static bool read_distance(struct bit_reader *in, const struct prefix_code *code,
                          struct field *distance)
{
    if (code->symbol_count == 0)
        return violation(in, RULE_DEFLATE_NO_DISTANCE_CODE, in->at,
                         "a match needs a distance, but the block has no distance codes");
    const struct field symbol = read_symbol(in, "distance symbol", code);
    if (symbol.value == UNASSIGNED_CODE)
        return violation(in, RULE_DEFLATE_UNASSIGNED_CODE, symbol.at,
                         "the distance code is 1, but the block's only distance code is 0");
    if (symbol.value > 29)
        return violation(in, RULE_DEFLATE_DISTANCE_SYMBOL, symbol.at,
                         "distance symbol %u occurs in the data; the last is 29", symbol.value);
    const struct deflate_range range = deflate_distances[symbol.value];
    distance->value = range.base + read_data(in, "distance extra bits", range.extra_bits).value;
    distance->at = span_from(in, symbol.at);
    return !in->stopped;
}

/* RFC 1951 3.2.3: a length, a distance, and the copy that they ask for. */
static bool read_match(struct inflater *state, struct field symbol, const struct block_codes *codes)
{
    struct bit_reader *in = state->in;
    struct field length = {0}, distance = {0};
    if (!read_length(in, symbol, &length) || !read_distance(in, &codes->distance, &distance))
        return false;
    const uint64_t produced = state->forgotten + state->held;
    if (distance.value > produced)
        return violation(in, RULE_DEFLATE_DISTANCE_BEFORE_START, distance.at,
                         "a match has distance %u after only %" PRIu64 " byte%s of data",
                         distance.value, produced, plural(produced));
    /* RFC 1950 2.2: CINFO gives the size of the window. Later such matches echo the same fault. */
    if (distance.value > state->window_size)
        remark_once(in, RULE_ZLIB_DISTANCE_BEYOND_WINDOW, distance.at,
                    "a match has distance %u, but the zlib header declares a window of %u bytes",
                    distance.value, state->window_size);
    put_match(state, length.value, distance.value, span_from(in, symbol.at));
    return true;
}

/* RFC 1951 3.2.3: literals and matches, up to the end-of-block symbol. */
static bool read_compressed_data(struct inflater *state, const struct block_codes *codes)
{
    struct bit_reader *in = state->in;
    for (;;) {
        const struct field symbol =
            read_symbol(in, "literal/length symbol", &codes->literal_length);
        if (in->stopped)
            return false;
        if (symbol.value == UNASSIGNED_CODE)
            return violation(in, RULE_DEFLATE_UNASSIGNED_CODE, symbol.at,
                             "the literal/length code is 1, but the block's only such code is 0");
        if (symbol.value == END_OF_BLOCK)
            return true;
        if (symbol.value < END_OF_BLOCK)
            put_literal(state, symbol);
        else if (!read_match(state, symbol, codes))
            return false;
    }
}

/* RFC 1951 3.2.3: BTYPE is 0 for stored data, 1 for the fixed codes and 2 for dynamic ones. */
static bool read_block_of_type(struct inflater *state, struct field btype)
{
    struct bit_reader *in = state->in;
    struct block_codes codes;
    switch (btype.value) {
    case 0:
        begin_structure(in, RFC1951_3_2_4, "stored data");
        return end_structure(in, read_stored_block(state));
    case 1:
        make_fixed_codes(&codes);
        break;
    case 2:
        begin_structure(in, RFC1951_3_2_7, "dynamic codes");
        if (!end_structure(in, read_dynamic_codes(in, &codes)))
            return false;
        break;
    default:
        return violation(in, RULE_DEFLATE_BLOCK_TYPE, btype.at, "BTYPE is 3, which is reserved");
    }
    begin_structure(in, RFC1951_3_2_5, "compressed data");
    return end_structure(in, read_compressed_data(state, &codes));
}

/* RFC 1951 3.2.3: blocks, up to the one with BFINAL set. */
bool read_deflate_data(struct bit_reader *in, unsigned window_size, struct byte_sink *sink,
                       uint32_t *adler32)
{
    struct inflater state = {
        .in = in, .sink = sink, .window_size = window_size, .adler32 = ADLER32_OF_NOTHING};
    state.history = allocate(in->session, HISTORY_SIZE, 1);
    if (!state.history)
        return stop_at_limit(in);

    struct field bfinal;
    do {
        begin_structure(in, RFC1951_3_2_3, "deflate block");
        bfinal = read_field(in, "BFINAL", 1);
        const struct field btype = read_field(in, "BTYPE", 2);
        end_structure(in, !in->stopped && read_block_of_type(&state, btype));
        /* Even an empty block is the work of building its codes. */
    } while (!bfinal.value && may_read_on(in, LITERAL_LENGTH_ALPHABET));

    *adler32 = update_adler32(state.adler32, state.history, state.held);
    release(in->session, state.history);
    return !in->stopped;
}
