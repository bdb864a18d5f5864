#include "reference/deflate/codes.h"

#include <string.h>

/* RFC 1951 3.2.6. */
void make_fixed_codes(struct block_codes *codes)
{
    uint8_t lengths[LITERAL_LENGTH_ALPHABET];
    for (unsigned value = 0; value < LITERAL_LENGTH_ALPHABET; value++)
        lengths[value] = value <= 143 ? 8 : value <= 255 ? 9 : value <= 279 ? 7 : 8;
    count_code_lengths(&codes->literal_length, lengths, LITERAL_LENGTH_ALPHABET);
    assign_codes(&codes->literal_length, lengths, LITERAL_LENGTH_ALPHABET,
                 codes->literal_length_symbols);

    memset(lengths, 5, DISTANCE_ALPHABET);
    count_code_lengths(&codes->distance, lengths, DISTANCE_ALPHABET);
    assign_codes(&codes->distance, lengths, DISTANCE_ALPHABET, codes->distance_symbols);
}

/* The code lengths of a dynamic block: both alphabets in one run. */
struct code_lengths {
    unsigned literal_length_count, distance_count;
    uint8_t lengths[LITERAL_LENGTH_ALPHABET + DISTANCE_ALPHABET];
    struct position literal_lengths_at, distances_at;
};

/* RFC 1951 3.2.1: a code is a full binary tree. */
static bool check_complete(struct bit_reader *in, enum tree_shape shape, const char *name,
                           struct position at)
{
    if (shape == TREE_OVERSUBSCRIBED)
        return violation(in, RULE_DEFLATE_CODE_OVERSUBSCRIBED, at,
                         "the %s code has more codes than its lengths leave room for", name);
    if (shape == TREE_INCOMPLETE)
        return violation(in, RULE_DEFLATE_CODE_INCOMPLETE, at,
                         "the %s code leaves some bit sequences without a symbol", name);
    return true;
}

/* RFC 1951 3.2.7: a single symbol still takes one bit, so half of its tree is unused. */
static bool is_lone_one_bit_code(const struct prefix_code *code)
{
    return code->symbol_count == 1 && code->longest == 1;
}

/* RFC 1951 3.2.7: the code in which the other codes' lengths are written. */
static bool read_code_length_code(struct bit_reader *in, unsigned count, struct prefix_code *code,
                                  uint16_t *storage)
{
    const struct position start = in->at;
    uint8_t lengths[DEFLATE_CODE_LENGTH_CODES] = {0};
    for (unsigned i = 0; i < count; i++)
        lengths[deflate_code_length_order[i]] =
            (uint8_t)read_data(in, "code length code length", 3).value;

    const struct position at = span_from(in, start);
    const enum tree_shape shape = count_code_lengths(code, lengths, DEFLATE_CODE_LENGTH_CODES);
    if (in->stopped || !check_complete(in, shape, "code length", at))
        return false;
    assign_codes(code, lengths, DEFLATE_CODE_LENGTH_CODES, storage);
    trace_code(in, "code length code", code, at);
    return true;
}

/* RFC 1951 3.2.7: 0 to 15 are lengths, 16 repeats the last one, 17 and 18 give runs of zeros. */
static bool read_code_lengths(struct bit_reader *in, const struct prefix_code *code,
                              struct code_lengths *out)
{
    const unsigned total = out->literal_length_count + out->distance_count;
    out->literal_lengths_at = in->at;
    for (unsigned done = 0; done < total && !in->stopped;) {
        const struct field symbol = read_symbol(in, "code length symbol", code);
        unsigned length = 0, repeat;
        if (symbol.value <= 15) {
            length = symbol.value;
            repeat = 1;
        } else if (symbol.value == 16) {
            if (done == 0)
                return violation(in, RULE_DEFLATE_REPEAT_WITHOUT_LENGTH, symbol.at,
                                 "the first code length symbol is 16, with no length to repeat");
            length = out->lengths[done - 1];
            repeat = 3 + read_data(in, "repeat count", 2).value;
        } else if (symbol.value == 17) {
            repeat = 3 + read_data(in, "repeat count", 3).value;
        } else {
            repeat = 11 + read_data(in, "repeat count", 7).value;
        }
        if (repeat > total - done)
            return violation(in, RULE_DEFLATE_REPEAT_OVERRUN, span_from(in, symbol.at),
                             "symbol %u gives %u code lengths where only %u remain", symbol.value,
                             repeat, total - done);
        /* A run may cross from the literal/length alphabet into the distance alphabet. */
        for (; repeat > 0; repeat--) {
            if (done == out->literal_length_count)
                out->distances_at = symbol.at;
            out->lengths[done++] = (uint8_t)length;
            if (done == out->literal_length_count)
                out->literal_lengths_at = span_from(in, out->literal_lengths_at);
        }
    }
    out->distances_at = span_from(in, out->distances_at);
    return !in->stopped;
}

/* RFC 1951 3.2.7: the first HLIT + 257 lengths. */
static bool make_literal_length_code(struct bit_reader *in, const struct code_lengths *given,
                                     struct block_codes *codes)
{
    struct prefix_code *code = &codes->literal_length;
    const struct position at = given->literal_lengths_at;
    const enum tree_shape shape =
        count_code_lengths(code, given->lengths, given->literal_length_count);

    /* RFC 1951 3.2.7: the data of a block ends with symbol 256. */
    if (given->lengths[END_OF_BLOCK] == 0)
        return violation(in, RULE_DEFLATE_NO_END_OF_BLOCK, at,
                         "symbol 256 has no code, so the block cannot end");
    if (is_lone_one_bit_code(code))
        remark(in, RULE_DEFLATE_LONE_END_OF_BLOCK, at,
               "end-of-block is the only literal/length code");
    else if (!check_complete(in, shape, "literal/length", at))
        return false;

    assign_codes(code, given->lengths, given->literal_length_count, codes->literal_length_symbols);
    trace_code(in, "literal/length code", code, at);
    return true;
}

/* RFC 1951 3.2.7 allows two incomplete trees here: one code of one bit, and one length of zero. */
static bool make_distance_code(struct bit_reader *in, const struct code_lengths *given,
                               struct block_codes *codes)
{
    struct prefix_code *code = &codes->distance;
    const struct position at = given->distances_at;
    const uint8_t *lengths = given->lengths + given->literal_length_count;
    const enum tree_shape shape = count_code_lengths(code, lengths, given->distance_count);

    if (code->symbol_count == 0) {
        if (given->distance_count > 1)
            remark(in, RULE_DEFLATE_ZERO_DISTANCE_LENGTHS, at,
                   "%u distance codes are declared, all of length zero", given->distance_count);
    } else if (!is_lone_one_bit_code(code) && !check_complete(in, shape, "distance", at)) {
        return false;
    }

    assign_codes(code, lengths, given->distance_count, codes->distance_symbols);
    trace_code(in, "distance code", code, at);
    return true;
}

/* RFC 1951 3.2.7. */
bool read_dynamic_codes(struct bit_reader *in, struct block_codes *codes)
{
    struct code_lengths given = {0};

    const struct field hlit = read_field(in, "HLIT", 5);
    given.literal_length_count = 257 + hlit.value;
    if (given.literal_length_count > 286)
        remark(in, RULE_DEFLATE_TOO_MANY_LENGTH_CODES, hlit.at,
               "HLIT declares %u literal/length codes; it must be 257 to 286",
               given.literal_length_count);

    const struct field hdist = read_field(in, "HDIST", 5);
    given.distance_count = 1 + hdist.value;
    if (given.distance_count > 30)
        remark(in, RULE_DEFLATE_MANY_DISTANCE_CODES, hdist.at,
               "HDIST declares %u distance codes; zlib refuses more than 30", given.distance_count);

    const struct field hclen = read_field(in, "HCLEN", 4);
    struct prefix_code length_code;
    uint16_t length_symbols[DEFLATE_CODE_LENGTH_CODES];
    return read_code_length_code(in, 4 + hclen.value, &length_code, length_symbols) &&
           read_code_lengths(in, &length_code, &given) &&
           make_literal_length_code(in, &given, codes) && make_distance_code(in, &given, codes);
}
