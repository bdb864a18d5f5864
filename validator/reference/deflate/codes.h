/* The Huffman codes of a deflate block. */
#ifndef REFERENCE_DEFLATE_CODES_H
#define REFERENCE_DEFLATE_CODES_H

#include "reference/prefix_code.h"

enum {
    END_OF_BLOCK = 256,
    LITERAL_LENGTH_ALPHABET = 288, /* the last two never occur in data */
    DISTANCE_ALPHABET = 32,        /* likewise */
};

struct block_codes {
    struct prefix_code literal_length, distance;
    uint16_t literal_length_symbols[LITERAL_LENGTH_ALPHABET];
    uint16_t distance_symbols[DISTANCE_ALPHABET];
};

void make_fixed_codes(struct block_codes *codes);
bool read_dynamic_codes(struct bit_reader *in, struct block_codes *codes);

#endif
