/* Where the partitions of a frame lie (RFC 6386 9.5), and how each must end (7.2 and 7.3). */
#ifndef REFERENCE_VP8_PARTITIONS_H
#define REFERENCE_VP8_PARTITIONS_H

#include "reference/vp8/bool_decoder.h"

enum {
    MAX_TOKEN_PARTITIONS = 8
};

/* Start it zeroed, and close it whatever happens. */
struct partitions {
    struct bool_decoder first; /* the header and the modes */
    struct bool_decoder tokens[MAX_TOKEN_PARTITIONS];
    unsigned token_count;
};

/* The frame's reader stands just after the first partition. False if the frame has stopped. */
bool open_token_partitions(struct partitions *partitions, unsigned count, uint32_t mb_rows);

/* After the last macroblock. */
void check_partition_ends(struct partitions *partitions);

void close_partitions(struct partitions *partitions);

#endif
