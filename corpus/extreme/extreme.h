/* Inputs that are far too large to commit, or that claim to be. */
#ifndef CORPUS_EXTREME_EXTREME_H
#define CORPUS_EXTREME_EXTREME_H

#include "corpus/writers/buf.h"

/* A file, and what pixvet must say of it under the default limits. */
struct extreme_input {
    const struct buf *file;
    const char *rule; /* The one rule that it gives; NULL if it is valid. */
    uint32_t count;   /* How often. */
};

struct extreme_recipe {
    const char *name; /* With its extension. NULL ends a list. */
    /* Makes the input at 1/divisor of its full size. */
    struct extreme_input (*make)(struct pool *pool, uint32_t divisor);
};

enum {
    LARGEST_DIVISOR = 100,
    LARGEST_SIDE = 16384
};

extern const struct extreme_recipe extreme_pngs[], extreme_webps[];

#endif
