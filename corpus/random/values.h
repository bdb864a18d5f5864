/* Numbers and bytes that favour the ends of their range, where mistakes are made. */
#ifndef CORPUS_RANDOM_VALUES_H
#define CORPUS_RANDOM_VALUES_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

/* False on a roll of 0, so that a fuzzer's zero bytes give the plainest file. */
static inline bool chance(struct dice *dice, uint32_t odds)
{
    return roll(dice, odds) == odds - 1;
}

#define ANY_OF(dice, array) ((array)[roll(dice, COUNT_OF(array))])

static inline uint32_t least_of(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Both ends are included. */
uint32_t roll_between(struct dice *dice, uint32_t least, uint32_t most);
/* 0 to top, but not least to most. */
uint32_t roll_outside(struct dice *dice, uint32_t least, uint32_t most, uint32_t top);
/* A power of two or a neighbour of it, or else any number below the next power. Never 0. */
uint32_t roll_near(struct dice *dice, uint32_t power);
/* The same for any power, each as likely as another: 1 to most. */
uint32_t roll_near_power(struct dice *dice, uint32_t most);
/* 0 to most: nearly always a few bytes, and now and then more than any buffer holds. */
uint32_t roll_length(struct dice *dice, uint32_t most);

void put_noise(struct buf *out, size_t count, struct dice *dice);
struct buf *noise_buf(struct pool *pool, size_t count, struct dice *dice);
/* count characters, each one of those given. */
void put_any_of(struct buf *out, const char *characters, size_t count, struct dice *dice);

/* Integers of 1 to 4 bytes within a buffer. */
uint32_t buf_be(const struct buf *data, size_t at, unsigned size);
void buf_set_be(struct buf *data, size_t at, unsigned size, uint32_t value);
uint32_t buf_le(const struct buf *data, size_t at, unsigned size);
void buf_set_le(struct buf *data, size_t at, unsigned size, uint32_t value);
/* Cuts a buffer, or adds noise to it. */
void buf_resize(struct buf *data, size_t size, struct dice *dice);

#endif
