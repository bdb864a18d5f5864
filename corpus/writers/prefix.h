/* Canonical prefix codes and the run-length coding of their lengths, for deflate and VP8L. */
#ifndef CORPUS_WRITERS_PREFIX_H
#define CORPUS_WRITERS_PREFIX_H

#include "buf.h"
#include "dice.h"

enum tree_shape {
    SHAPE_BALANCED, /* The used symbols, at nearly equal depths. */
    SHAPE_DEEP,     /* Down to the longest length, with the used symbols at the bottom. */
    SHAPE_FULL,     /* Every symbol of the alphabet has a code. */
    SHAPE_RANDOM,
    SHAPE_COUNT,
};

struct codebook {
    struct pool *pool;
    unsigned size;
    unsigned max_length;
    bool *used; /* Set by the caller before codebook_shape. */
    uint8_t *lengths;
    uint16_t *words; /* Ready for put_bits. */
    bool silent;     /* A one-leaf VP8L code, whose symbol takes no bits. */
};

struct codebook *codebook_new(struct pool *pool, unsigned size, unsigned max_length);
unsigned codebook_used_count(const struct codebook *book);
/* Gives codes to the used symbols, and to others up to min_leaves. A lone leaf gets length 1. */
void codebook_shape(struct codebook *book, enum tree_shape shape, unsigned min_leaves,
                    struct dice *dice);
/* Works out the words; needed after lengths are set by hand. */
void codebook_assign(struct codebook *book);
/* These spoil a complete code of two or more leaves, by as little as they can. */
void codebook_oversubscribe(struct codebook *book);
void codebook_leave_incomplete(struct codebook *book);
void put_symbol(struct buf *out, const struct codebook *book, unsigned symbol);

enum repeat_style {
    REPEATS_GREEDY,
    REPEATS_NONE,
    REPEATS_PREFER_16, /* In deflate, symbol 16 then repeats zeros too. */
    REPEATS_RANDOM,
    REPEATS_COUNT,
};

/* A symbol of the code length alphabet, and how many lengths it stands for. */
struct length_run {
    unsigned symbol, count;
};

struct length_runs {
    struct length_run *run; /* With room for two more. */
    unsigned count;
};

/* In VP8L, symbol 16 repeats the last length that was not zero, or 8 if there is none. */
struct length_runs length_runs_of(struct pool *pool, const uint8_t *lengths, unsigned count,
                                  enum repeat_style style, bool vp8l, struct dice *dice);
/* The fewest lengths that symbol 16, 17 or 18 stands for. */
unsigned shortest_run(unsigned symbol);
/* An unshaped code length code, with the symbols of runs marked as used. */
struct codebook *length_codebook(struct pool *pool, struct length_runs runs);
/* How many of its lengths must be sent in this order: 4 to 19. */
unsigned length_codebook_count(const struct codebook *book, const uint8_t order[19]);
void put_length_run(struct buf *out, const struct codebook *book, struct length_run run);

#endif
