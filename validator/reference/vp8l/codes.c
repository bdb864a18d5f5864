#include "reference/vp8l/codes.h"

#include <string.h>

enum {
    LARGEST_ALPHABET = VP8L_LITERALS + VP8L_LENGTH_PREFIXES + VP8L_LARGEST_CACHE
};

/* A code on its way from the stream to a tree. */
struct described_code {
    const char *name;
    struct position at;
    unsigned alphabet_size;
    uint8_t *lengths;
};

/* RFC 9649 3.7.2.1: a tree is complete, or else a single leaf that is written with length 1. */
static bool check_tree(struct bit_reader *in, const struct described_code *given,
                       enum rule lone_leaf_rule, struct prefix_code *code)
{
    const struct position at = span_from(in, given->at);
    const enum tree_shape shape = count_code_lengths(code, given->lengths, given->alphabet_size);
    if (code->symbol_count == 0)
        return violation(in, RULE_VP8L_CODE_EMPTY, at, "every length of the %s is zero",
                         given->name);
    if (code->symbol_count == 1) {
        if (code->longest != 1)
            remark(in, lone_leaf_rule, at, "the only symbol of the %s has length %u, not 1",
                   given->name, code->longest);
    } else if (shape == TREE_OVERSUBSCRIBED) {
        return violation(in, RULE_VP8L_CODE_OVERSUBSCRIBED, at,
                         "the %s has more codes than its lengths leave room for", given->name);
    } else if (shape == TREE_INCOMPLETE) {
        return violation(in, RULE_VP8L_CODE_INCOMPLETE, at,
                         "the %s leaves some bit sequences without a symbol", given->name);
    }
    return may_read_on(in, given->alphabet_size);
}

/* RFC 9649 3.7.2.1.1. Eight bits can name more symbols than the 40 of the distance alphabet. */
static bool read_simple_symbol(struct bit_reader *in, const char *name, unsigned bit_count,
                               struct described_code *given)
{
    const struct field symbol = read_field(in, name, bit_count);
    if (symbol.value >= given->alphabet_size)
        return violation(in, RULE_VP8L_SIMPLE_SYMBOL_RANGE, symbol.at,
                         "%s is %u, but the alphabet of the %s ends at %u", name, symbol.value,
                         given->name, given->alphabet_size - 1);
    given->lengths[symbol.value] = 1;
    return true;
}

/* RFC 9649 3.7.2.1.1: one or two symbols of length 1. The same symbol twice makes one leaf. */
static bool read_simple_lengths(struct bit_reader *in, struct described_code *given)
{
    const unsigned num_symbols = read_field(in, "num_symbols - 1", 1).value + 1;
    const unsigned is_first_8bits = read_field(in, "is_first_8bits", 1).value;
    return read_simple_symbol(in, "symbol0", 1 + 7 * is_first_8bits, given) &&
           (num_symbols == 1 || read_simple_symbol(in, "symbol1", 8, given));
}

/* RFC 9649 3.7.2.1.2: the code in which the lengths are written. */
static bool read_code_length_code(struct bit_reader *in, struct position at,
                                  struct prefix_code *code, uint16_t *storage)
{
    uint8_t lengths[VP8L_CODE_LENGTH_CODES] = {0};
    const struct described_code given = {"code length code", at, VP8L_CODE_LENGTH_CODES, lengths};
    const unsigned num_code_lengths = 4 + read_field(in, "num_code_lengths - 4", 4).value;
    for (unsigned i = 0; i < num_code_lengths; i++)
        lengths[vp8l_code_length_order[i]] =
            (uint8_t)read_data(in, "code_length_code_length", 3).value;

    if (!check_tree(in, &given, RULE_VP8L_LONE_LENGTH_CODE_LEAF, code))
        return false;
    assign_codes(code, lengths, VP8L_CODE_LENGTH_CODES, storage);
    trace_code(in, given.name, code, span_from(in, at));
    return true;
}

/* RFC 9649 3.7.2.1.2. */
static bool read_max_symbol(struct bit_reader *in, const struct described_code *given,
                            unsigned *max_symbol)
{
    *max_symbol = given->alphabet_size;
    if (!read_field(in, "max_symbol present", 1).value)
        return true;
    const unsigned length_nbits = 2 + 2 * read_field(in, "(length_nbits - 2) / 2", 3).value;
    const struct field field = read_field(in, "max_symbol - 2", length_nbits);
    *max_symbol = 2 + field.value;
    if (*max_symbol > given->alphabet_size)
        return violation(in, RULE_VP8L_MAX_SYMBOL, field.at,
                         "max_symbol is %u, but the alphabet of the %s has only %u symbols",
                         *max_symbol, given->name, given->alphabet_size);
    return true;
}

/*
 * RFC 9649 3.7.2.1.2: 0 to 15 are lengths, 16 repeats the last one that was not zero, 17 and 18
 * give runs of zeros. max_symbol counts these tokens, not the lengths that they stand for.
 */
static bool read_normal_lengths(struct bit_reader *in, struct described_code *given)
{
    struct prefix_code code;
    uint16_t symbols[VP8L_CODE_LENGTH_CODES];
    unsigned max_symbol;
    if (!read_code_length_code(in, given->at, &code, symbols) ||
        !read_max_symbol(in, given, &max_symbol))
        return false;

    unsigned done = 0, last_nonzero = 8;
    for (unsigned tokens = 0; tokens < max_symbol && done < given->alphabet_size; tokens++) {
        const struct field token = read_vp8l_symbol(in, "code length symbol", &code);
        unsigned length = 0, repeat;
        if (token.value <= 15) {
            length = token.value;
            repeat = 1;
        } else if (token.value == 16) {
            length = last_nonzero;
            repeat = 3 + read_data(in, "repeat count", 2).value;
        } else if (token.value == 17) {
            repeat = 3 + read_data(in, "repeat count", 3).value;
        } else {
            repeat = 11 + read_data(in, "repeat count", 7).value;
        }
        if (repeat > given->alphabet_size - done)
            return violation(in, RULE_VP8L_REPEAT_OVERRUN, span_from(in, token.at),
                             "symbol %u gives %u lengths of the %s where only %u remain",
                             token.value, repeat, given->name, given->alphabet_size - done);
        if (length != 0)
            last_nonzero = length;
        for (; repeat > 0; repeat--)
            given->lengths[done++] = (uint8_t)length;
    }
    return true;
}

/* RFC 9649 3.7.2.1: the lengths come in one of two forms. */
static bool read_code_lengths(struct bit_reader *in, struct described_code *given)
{
    if (read_field(in, "simple code", 1).value) {
        begin_structure(in, RFC9649_3_7_2_1_1, "simple code lengths");
        return end_structure(in, read_simple_lengths(in, given));
    }
    begin_structure(in, RFC9649_3_7_2_1_2, "normal code lengths");
    return end_structure(in, read_normal_lengths(in, given));
}

/* RFC 9649 3.7.2.1. */
static bool read_prefix_code(struct bit_reader *in, const char *name, unsigned alphabet_size,
                             struct prefix_code *code)
{
    uint8_t lengths[LARGEST_ALPHABET];
    memset(lengths, 0, alphabet_size);
    struct described_code given = {name, in->at, alphabet_size, lengths};

    begin_structure(in, RFC9649_3_7_2_1, name);
    if (!end_structure(in, read_code_lengths(in, &given)))
        return false;
    if (!check_tree(in, &given, RULE_VP8L_LONE_LEAF_LENGTH, code))
        return false;

    uint16_t *symbols = allocate(in->session, code->symbol_count, sizeof *symbols);
    if (!symbols)
        return stop_at_limit(in);
    assign_codes(code, lengths, alphabet_size, symbols);
    trace_code(in, name, code, span_from(in, given.at));
    return true;
}

/* RFC 9649 3.7.2 gives the order, and 3.7.2.1.2 the alphabets. */
bool read_prefix_code_group(struct bit_reader *in, unsigned color_cache_size,
                            struct prefix_code_group *group)
{
    const unsigned green_alphabet = VP8L_LITERALS + VP8L_LENGTH_PREFIXES + color_cache_size;
    begin_structure(in, RFC9649_3_7_2_1, "prefix code group");
    const bool complete =
        read_prefix_code(in, "green code", green_alphabet, &group->green) &&
        read_prefix_code(in, "red code", VP8L_LITERALS, &group->red) &&
        read_prefix_code(in, "blue code", VP8L_LITERALS, &group->blue) &&
        read_prefix_code(in, "alpha code", VP8L_LITERALS, &group->alpha) &&
        read_prefix_code(in, "distance code", VP8L_DISTANCE_PREFIXES, &group->distance);
    return end_structure(in, complete);
}

void release_prefix_code_group(struct session *session, struct prefix_code_group *group)
{
    release(session, group->green.symbols);
    release(session, group->red.symbols);
    release(session, group->blue.symbols);
    release(session, group->alpha.symbols);
    release(session, group->distance.symbols);
}
