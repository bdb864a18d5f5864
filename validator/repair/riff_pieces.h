/* A WebP as a list of chunks to change, which is then written with right sizes and padding. */
#ifndef REPAIR_RIFF_PIECES_H
#define REPAIR_RIFF_PIECES_H

#include "framing/riff.h"
#include "repair/plan.h"

struct piece {
    uint8_t fourcc[FOURCC_SIZE];
    enum riff_kind kind;
    uint64_t offset, end; /* in the file; both 0 for one that is added */
    struct bytes data;    /* of a frame, only its fields: its chunks follow it in the list */
    bool is_in_frame, is_dropped;
    unsigned rank; /* pieces are written by rank, from 0 to RANK_LAST, and within one in turn */
};

enum {
    RANK_LAST = 5
};

struct pieces {
    struct piece *first, *end;
    struct piece added; /* if its data is set, it is written before all others of its rank */
    uint64_t file_end;  /* what follows is no part of the RIFF data, and stays */
    /* Bytes that form no whole chunk. They are not written. */
    bool has_remains, remains_hold_chunk;
};

/* Where the chunks end: where File Size says if they agree with it, else with the file. */
uint64_t riff_data_end(struct plan *plan);

/* False unless the file is a WebP. Otherwise release pieces->first. */
bool read_pieces(struct plan *plan, struct pieces *pieces);
/* The innermost that holds a finding, or NULL. */
struct piece *piece_of_finding(const struct pieces *pieces, const struct pixvet_finding *finding);
/* It ends the plan. */
void write_pieces(struct plan *plan, const struct pieces *pieces);

#endif
