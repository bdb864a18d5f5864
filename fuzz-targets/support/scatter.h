/*
 * Hands a bare stream to the engines in odd pieces. They lie far apart in an imaginary file, so
 * each is read afresh, and an engine that overruns a piece or keeps a stale pointer meets filler.
 */
#ifndef FUZZ_SUPPORT_SCATTER_H
#define FUZZ_SUPPORT_SCATTER_H

#include "core/input.h"
#include "fuzz-targets/support/choices.h"

enum {
    MOST_PIECES = 12
};

struct scatter {
    const uint8_t *data;
    size_t piece_count;
    size_t bounds[MOST_PIECES + 1];
    size_t unreadable_piece; /* SIZE_MAX if all can be read */
};

/*
 * stream is one segment of data. Half the time it is scattered, and changed to match. Returns the
 * input to open the session with, which needs scatter to stay alive.
 */
struct pixvet_input perhaps_scatter(struct scatter *scatter, struct dice *dice, const uint8_t *data,
                                    struct stream *stream);

#endif
