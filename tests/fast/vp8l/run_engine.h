/* Runs the fast VP8L engine alone, on streams from the corpus writers. */
#ifndef TESTS_FAST_VP8L_RUN_ENGINE_H
#define TESTS_FAST_VP8L_RUN_ENGINE_H

#include "core/engine.h"
#include "corpus/writers/vp8l_writer.h"
#include "tests/support/testing.h"

struct run {
    const struct buf *stream; /* without a header */
    const struct picture *picture;
    enum pixvet_simd simd;
    uint32_t largest_piece; /* the stream arrives in pieces of random sizes up to this */
    uint64_t max_memory;
};

/* Checks, then decodes. Where pixels survive, they and the transparency must be the picture's. */
void expect_outcome(const struct run *run, enum outcome expected, const char *label);

#endif
