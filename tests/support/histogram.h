/* The shape of a prefix code: how many symbols have each length. */
#ifndef TESTS_COMMON_HISTOGRAM_H
#define TESTS_COMMON_HISTOGRAM_H

#include "tests/support/testing.h"

enum {
    DEEPEST_LEAF = 15 /* in deflate and in VP8L */
};

struct histogram {
    unsigned of[DEEPEST_LEAF + 1];
};

static inline unsigned leaves_of(const struct histogram *histogram)
{
    unsigned count = 0;
    for (unsigned length = 1; length <= DEEPEST_LEAF; length++)
        count += histogram->of[length];
    return count;
}

enum growth {
    ANYWHERE,
    DEEPEST_FIRST,
    SHALLOWEST_FIRST,
    GROWTHS
};

static inline void split_a_leaf(struct histogram *tree, enum growth growth)
{
    const unsigned choices = DEEPEST_LEAF - 1;
    unsigned index = growth == ANYWHERE ? random_below(choices) : 0;
    for (;; index++) {
        const unsigned length =
            growth == DEEPEST_FIRST ? choices - index % choices : 1 + index % choices;
        if (tree->of[length]) {
            tree->of[length]--;
            tree->of[length + 1] += 2;
            return;
        }
    }
}

#endif
