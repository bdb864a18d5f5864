#include "reference/prefix_code.h"

#include <stdio.h>

enum tree_shape count_code_lengths(struct prefix_code *code, const uint8_t *lengths,
                                   unsigned alphabet_size)
{
    *code = (struct prefix_code){0};
    for (unsigned symbol = 0; symbol < alphabet_size; symbol++) {
        const unsigned length = lengths[symbol];
        if (length == 0) /* the symbol has no code */
            continue;
        code->count[length]++;
        code->symbol_count++;
        if (length > code->longest)
            code->longest = length;
    }

    /* RFC 1951 3.2.1: going down the tree, each node that is not a leaf has two children. */
    unsigned open_nodes = 1;
    for (unsigned length = 1; length <= MAX_CODE_LENGTH; length++) {
        open_nodes *= 2;
        if (code->count[length] > open_nodes)
            return TREE_OVERSUBSCRIBED;
        open_nodes -= code->count[length];
    }
    return open_nodes == 0 ? TREE_COMPLETE : TREE_INCOMPLETE;
}

/*
 * RFC 1951 3.2.2. Step 2 finds the smallest code of each length, and step 3 gives out the codes in
 * the order of the symbols. Both tables start as that of step 2 and move on as codes are given out.
 */
void assign_codes(struct prefix_code *code, const uint8_t *lengths, unsigned alphabet_size,
                  uint16_t *storage)
{
    uint16_t *next_code = code->end_code, *next_place = code->end_place;
    for (unsigned length = 2; length <= code->longest; length++) {
        next_code[length] = (uint16_t)((next_code[length - 1] + code->count[length - 1]) << 1);
        next_place[length] = (uint16_t)(next_place[length - 1] + code->count[length - 1]);
    }
    for (unsigned symbol = 0; symbol < alphabet_size; symbol++) {
        const unsigned length = lengths[symbol];
        if (length != 0) {
            storage[next_place[length]++] = (uint16_t)symbol;
            next_code[length]++;
        }
    }
    code->symbols = storage;
}

void trace_code(struct bit_reader *in, const char *name, const struct prefix_code *code,
                struct position at)
{
    if (!tracing(in->session, PIXVET_TRACE_BLOCKS))
        return;
    char text[MESSAGE_SIZE]; /* the longest has 15 parts of 13 characters after the first 14 */
    size_t size = (size_t)snprintf(text, sizeof text, "%u symbol%s", code->symbol_count,
                                   plural(code->symbol_count));
    for (unsigned length = 1; length <= code->longest; length++)
        if (code->count[length] != 0)
            size += (size_t)snprintf(text + size, sizeof text - size, ", %u %u-bit",
                                     code->count[length], length);
    trace_text(in->session, PIXVET_TRACE_BLOCKS, at, name, (const uint8_t *)text, size);
}
