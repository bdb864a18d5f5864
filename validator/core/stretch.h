/* Reading several parts of the file in turns, as VP8 does with its partitions. */
#ifndef CORE_STRETCH_H
#define CORE_STRETCH_H

#include "core/session.h"

/* Start it as {.offset = ..., .remaining = ...}, within the input, and close it after use. */
struct stretch {
    uint64_t offset; /* of the first byte that has not been handed out */
    uint64_t remaining;
    uint8_t *piece; /* its own copy, if the input comes through a callback */
};

/*
 * The next piece, which ends at stretch->offset. It stays good until the next call with the same
 * stretch, whatever else is read meanwhile. 0 at the end, or after a halt.
 */
size_t stretch_next(struct session *session, struct stretch *stretch, const uint8_t **bytes);

void stretch_close(struct session *session, struct stretch *stretch);

#endif
