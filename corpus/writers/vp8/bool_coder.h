/*
 * RFC 6386 section 7, in both directions. Each function takes the value to write, and returns the
 * value that was written or read, so that one description of the syntax serves for both.
 */
#ifndef CORPUS_WRITERS_VP8_BOOL_CODER_H
#define CORPUS_WRITERS_VP8_BOOL_CODER_H

#include "corpus/writers/buf.h"

struct bool_coder {
    struct pool *pool;     /* NULL while reading. */
    const uint8_t *source; /* While reading. */
    uint8_t *bottom;       /* While writing: the low end of the interval, then zeros. */
    size_t size;           /* Of either. */
    unsigned range, value;
    uint64_t doublings;
    size_t needed; /* The bytes that a decoder must have for the bools so far. */

    /* The first bool that needs more than `allowed` bytes stops the count of `needed`. */
    size_t allowed;
    bool overran;
    uint64_t overran_at; /* In doublings. */
};

struct bool_coder bool_writer(struct pool *pool, size_t allowed);
struct bool_coder bool_reader(const uint8_t *bytes, size_t size);

bool code_bool(struct bool_coder *coder, unsigned probability, bool bit);
/* The low bits of value, the most significant first, each at even odds. */
unsigned code_literal(struct bool_coder *coder, unsigned value, unsigned bits);
/* 8.1. A value that is no leaf becomes the one at the end of the path of zeros. */
unsigned code_tree(struct bool_coder *coder, const int8_t *tree, const uint8_t *probabilities,
                   unsigned value);
/* Moves a writer's number up from the bottom of its interval, by less than its range. */
void raise_bottom(struct bool_coder *coder, unsigned amount);

#endif
