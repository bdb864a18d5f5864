/* Literals and copies, for deflate (bytes) and VP8L (pixels). */
#ifndef CORPUS_WRITERS_LZ77_H
#define CORPUS_WRITERS_LZ77_H

#include "buf.h"
#include "dice.h"

/* A copy if length is not 0; else the literal `value`. */
struct lz_token {
    uint32_t value, length, distance;
};

struct lz_finder {
    const uint32_t *values;
    uint32_t *earlier; /* 1 + the last place that starts alike, or 0. */
    uint32_t min_length, max_length, max_distance;
};

struct lz_finder lz_finder_of(struct pool *pool, const uint32_t *values, size_t count,
                              uint32_t min_length, uint32_t max_length, uint32_t max_distance);
/* A token for values[at] that stops before end: a long one, or with dice any. */
struct lz_token lz_next(const struct lz_finder *finder, size_t at, size_t end, struct dice *dice);

#endif
