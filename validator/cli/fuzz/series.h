/* The endless series of files that a decoder is fuzzed with. Each depends only on its number. */
#ifndef PIXVET_CLI_FUZZ_SERIES_H
#define PIXVET_CLI_FUZZ_SERIES_H

#include "corpus/random/random.h"
#include "corpus/shrink/anatomy/chunk_file.h"
#include "suite/decoder.h"

struct fuzz_series {
    uint64_t seed;
    enum random_format only;
    uint32_t max_side;    /* 0 for the default. */
    const char *features; /* As for random_file, or NULL. */
    const struct decoder *decoder;
};

struct series_file {
    struct byte_run bytes; /* They are NULL if no file fits the options. */
    const char *name;
    bool is_mutant;
};

struct series_file series_file(struct pool *pool, const struct fuzz_series *series, uint64_t index);

#endif
