/* Feeding an engine its stream in pieces, so that each may end anywhere. */
#ifndef TESTS_COMMON_SEGMENTS_H
#define TESTS_COMMON_SEGMENTS_H

#include "core/engine.h"
#include "tests/support/testing.h"

/* Cuts the input into segments of 0 to segment_kind - 1 bytes. */
static inline bool next_random_segment(struct session *session, struct stream *stream)
{
    const uint64_t left = session->input.size - stream->offset;
    const uint64_t size = random_below(stream->segment_kind);
    stream->remaining = size < left ? size : left;
    return left > 0;
}

#endif
