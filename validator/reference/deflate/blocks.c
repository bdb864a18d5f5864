#include "reference/deflate/blocks.h"

#include <inttypes.h>

#include "reference/deflate/codes.h"

enum {
    LONGEST_MATCH = 258
};

struct inflater {
    struct bit_reader *in;
    struct byte_sink *sink;
    unsigned window_size;
    bool window_reported;
    uint64_t produced;
    uint8_t *history; /* byte n of the output is at n % LARGEST_WINDOW */
};

static void remember(struct inflater *state, uint8_t byte)
{
    state->history[state->produced++ % LARGEST_WINDOW] = byte;
}

static void put_literal(struct inflater *state, struct field literal)
{
    const uint8_t byte = (uint8_t)literal.value;
    remember(state, byte);
    state->sink->take(state->sink, &byte, 1, literal.at);
}

/* RFC 1951 3.2.3: a match may overlap the bytes that it produces, so it goes a byte at a time. */
static void put_match(struct inflater *state, struct field length, unsigned distance)
{
    uint8_t bytes[LONGEST_MATCH];
    for (unsigned i = 0; i < length.value; i++) {
        bytes[i] = state->history[(state->produced - distance) % LARGEST_WINDOW];
        remember(state, bytes[i]);
    }
    state->sink->take(state->sink, bytes, length.value, length.at);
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
    length->at = symbol.at;
    if (symbol.value == 284 && length->value > 257)
        remark(in, RULE_DEFLATE_LENGTH_258_SPELLING, symbol.at,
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
    distance->at = symbol.at;
    return !in->stopped;
}

/* RFC 1951 3.2.3: a length, a distance, and the copy that they ask for. */
static bool read_match(struct inflater *state, struct field symbol, const struct block_codes *codes)
{
    struct bit_reader *in = state->in;
    struct field length = {0}, distance = {0};
    if (!read_length(in, symbol, &length) || !read_distance(in, &codes->distance, &distance))
        return false;
    if (distance.value > state->produced)
        return violation(in, RULE_DEFLATE_DISTANCE_BEFORE_START, distance.at,
                         "a match has distance %u after only %" PRIu64 " byte%s of data",
                         distance.value, state->produced, plural(state->produced));
    /* RFC 1950 2.2: CINFO gives the size of the window. Later such matches echo the same fault. */
    if (distance.value > state->window_size && !state->window_reported) {
        state->window_reported = true;
        remark(in, RULE_ZLIB_DISTANCE_BEYOND_WINDOW, distance.at,
               "a match has distance %u, but the zlib header declares a window of %u bytes",
               distance.value, state->window_size);
    }
    put_match(state, length, distance.value);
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
bool read_deflate_data(struct bit_reader *in, unsigned window_size, struct byte_sink *sink)
{
    struct inflater state = {.in = in, .sink = sink, .window_size = window_size};
    state.history = allocate(in->session, LARGEST_WINDOW, 1);
    if (!state.history)
        return stop_at_limit(in);

    struct field bfinal;
    do {
        begin_structure(in, RFC1951_3_2_3, "deflate block");
        bfinal = read_field(in, "BFINAL", 1);
        const struct field btype = read_field(in, "BTYPE", 2);
        end_structure(in, !in->stopped && read_block_of_type(&state, btype));
    } while (!bfinal.value && !in->stopped);

    release(in->session, state.history);
    return !in->stopped;
}
