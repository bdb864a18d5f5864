/*
 * Real sizes. A fuzzer's inputs are small, but the fast engine's bands, windows and refills begin
 * only in large files. So a fixed share of inputs, picked by their hash, also seed the generator.
 * An input of the form "grow 17" always does.
 */
#ifndef FUZZ_SUPPORT_GROWTH_H
#define FUZZ_SUPPORT_GROWTH_H

#include "fuzz-targets/support/harness.h"

enum growth {
    GROW_EITHER, /* a PNG or WebP file */
    GROW_PNG,
    GROW_WEBP,
    GROW_ZLIB, /* a bare stream */
    GROW_VP8L,
    GROW_VP8,
};

/* Tries the input. If it is one of that share, also tries a large one, sound or damaged. */
void try_and_grow(void (*try)(struct trial *), const uint8_t *data, size_t size, enum growth kind);

#endif
