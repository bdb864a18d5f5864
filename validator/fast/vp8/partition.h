/*
 * The bytes of one partition. They pass through a buffer, with zeros after the last, so the
 * decoding loops never test for the end: they call vp8_top_up before the header and before each
 * macroblock.
 */
#ifndef FAST_VP8_PARTITION_H
#define FAST_VP8_PARTITION_H

#include "core/engine.h"
#include "fast/vp8/bools.h"

enum {
    /* A token is at most 7 bools of its tree, 11 extra bits and a sign; a macroblock has 400. */
    VP8_LONGEST_MACROBLOCK = 400 * (7 + 11 + 1) * 7 / 8,
    /* Bytes that may be loaded between two top-ups. The frame header needs a third as many. */
    VP8_LOOKAHEAD = VP8_LONGEST_MACROBLOCK + 32,
    VP8_BUFFERED = 4 * VP8_LOOKAHEAD,
};

struct vp8_partition {
    struct vp8_bools bools;
    const uint8_t *mark; /* the last bools.next that needs no reload */
    uint8_t *buffer;
    size_t buffered;       /* bytes of the partition in the buffer */
    uint64_t dropped;      /* bytes of the partition before those */
    uint64_t offset, size; /* in the file */
    bool starts_beyond_range;
};

/* False after a halt. Whatever the result, release the buffer. */
bool vp8_open_partition(struct session *session, struct vp8_partition *partition, uint64_t offset,
                        uint64_t size);

bool vp8_reload(struct session *session, struct vp8_partition *partition);

/* Makes VP8_LOOKAHEAD more bytes readable. False after a halt, or well past the partition's end. */
SPECIALIZED bool vp8_top_up(struct session *session, struct vp8_partition *partition)
{
    return !RARELY(partition->bools.next > partition->mark) || vp8_reload(session, partition);
}

/* After the last macroblock: whether it held all its bools, and ends as an encoder ends one. */
enum outcome vp8_conclude_partition(struct session *session, struct vp8_partition *partition);

#endif
