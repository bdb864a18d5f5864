/*
 * Canonical prefix codes (RFC 1951 3.2.2): shorter codes come first, and codes of one length go to
 * the symbols in order. VP8L's are the same, though RFC 9649 3.7.1 only names the scheme.
 */
#ifndef REFERENCE_PREFIX_CODE_H
#define REFERENCE_PREFIX_CODE_H

#include "reference/bit_reader.h"

enum {
    MAX_CODE_LENGTH = 15,
    UNASSIGNED_CODE = 0xffff,
};

struct prefix_code {
    uint16_t count[MAX_CODE_LENGTH + 1]; /* how many codes there are of each length */
    unsigned symbol_count;               /* of those with a code */
    unsigned longest;
    uint16_t *symbols; /* in the order of their codes */
    /* For each length: the code after its last one, and the place in symbols after its last one. */
    uint16_t end_code[MAX_CODE_LENGTH + 1], end_place[MAX_CODE_LENGTH + 1];
};

enum tree_shape {
    TREE_COMPLETE,
    TREE_INCOMPLETE, /* an empty tree too */
    TREE_OVERSUBSCRIBED,
};

/* The first step of a build: counts the lengths, and judges the tree that they describe. */
enum tree_shape count_code_lengths(struct prefix_code *code, const uint8_t *lengths,
                                   unsigned alphabet_size);

/* The second step. storage has room for code->symbol_count symbols. */
void assign_codes(struct prefix_code *code, const uint8_t *lengths, unsigned alphabet_size,
                  uint16_t *storage);

/*
 * RFC 1951 3.1.1: unlike a number, a code comes most significant bit first. The codes of one length
 * are consecutive numbers, and every longer code starts with a number above them.
 */
static inline struct field read_symbol(struct bit_reader *in, const char *name,
                                       const struct prefix_code *code)
{
    struct field symbol = {UNASSIGNED_CODE, in->at};
    struct lookahead ahead = look_ahead(in);
    unsigned bits = 0; /* the code read so far */
    for (unsigned length = 1; length <= code->longest; length++) {
        bits = bits << 1 | next_bit(in, &ahead);
        if (bits < code->end_code[length]) {
            symbol.value = code->symbols[code->end_place[length] - (code->end_code[length] - bits)];
            break;
        }
    }
    catch_up(in, ahead);
    return end_field(in, PIXVET_TRACE_SYMBOLS, name, symbol);
}

/* Shows a finished code in the trace, as the number of codes of each length. */
void trace_code(struct bit_reader *in, const char *name, const struct prefix_code *code,
                struct position at);

#endif
