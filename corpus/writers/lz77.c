#include "lz77.h"

enum {
    HASH_BITS = 10,
    CANDIDATES = 16
};

struct lz_finder lz_finder_of(struct pool *pool, const uint32_t *values, size_t count,
                              uint32_t min_length, uint32_t max_length, uint32_t max_distance)
{
    uint32_t *earlier = pool_take(pool, count, sizeof *earlier);
    uint32_t latest[1 << HASH_BITS] = {0};
    for (size_t at = 0; at + min_length <= count; at++) {
        uint32_t hash = 0;
        for (uint32_t i = 0; i < min_length; i++)
            hash = (hash + values[at + i]) * 0x9e3779b1;
        hash >>= 32 - HASH_BITS;
        earlier[at] = latest[hash];
        latest[hash] = (uint32_t)at + 1;
    }
    return (struct lz_finder){values, earlier, min_length, max_length, max_distance};
}

struct lz_token lz_next(const struct lz_finder *finder, size_t at, size_t end, struct dice *dice)
{
    const uint32_t *values = finder->values;
    struct lz_token best = {values[at], 0, 0};
    size_t from = finder->earlier[at];
    if (!from)
        return best;
    enum {
        FARTHEST = 5,
        SHORTENED,
        LITERAL,
        STYLES
    }; /* Lower rolls take the longest. */
    const uint32_t style = roll(dice, STYLES);
    for (unsigned tries = style == LITERAL ? 0 : CANDIDATES; tries && from--; tries--) {
        if (at - from > finder->max_distance)
            break;
        uint32_t length = 0;
        while (length < finder->max_length && at + length < end &&
               values[from + length] == values[at + length])
            length++;
        if (length >= finder->min_length && (length > best.length || style == FARTHEST))
            best = (struct lz_token){0, length, (uint32_t)(at - from)};
        from = finder->earlier[from];
    }
    if (best.length && style == SHORTENED)
        best.length -= roll(dice, best.length - finder->min_length + 1);
    return best;
}
