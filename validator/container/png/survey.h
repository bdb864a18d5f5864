/* A look at the headers alone, so that the walk knows what lies ahead of each chunk. */
#ifndef CONTAINER_PNG_SURVEY_H
#define CONTAINER_PNG_SURVEY_H

#include "container/png/chunk_types.h"

enum chunk_kind kind_of_chunk(const struct png_chunk *chunk);

/*
 * For a whole chunk of unknown type: the known type, one byte away, that its CRC fits instead.
 * CHUNK_UNKNOWN if there is none.
 */
enum chunk_kind kind_before_damage(struct session *session, const struct png_chunk *chunk);

/* How the run of chunks ends. */
enum ending {
    ENDING_IEND,
    ENDING_NO_IEND,    /* the file ends between chunks */
    ENDING_CUT,        /* the file ends within a chunk */
    ENDING_ZEROS,      /* the chunks break off, and the file ends in zero bytes */
    ENDING_BAD_LENGTH, /* the chunk at `end` has a length that cannot be right */
    ENDING_BAD_TYPE,   /* the chunk at `end` is one that others depend on, with a damaged type */
    ENDING_NO_CHUNK,   /* what lies at `end` is no chunk */
};

/*
 * What a pass over the chunk headers finds. With it, a check can ask about chunks that come later,
 * so a misplaced chunk gives one finding and does not also count as missing.
 */
struct png_survey {
    uint64_t start, end; /* chunks fill this range; the last of them may be cut off */
    enum ending ending;
    struct png_chunk last;
    struct png_chunk first[CHUNK_UNKNOWN + 1]; /* of each kind; its offset is 0 if there is none */
    uint64_t idat_end;                         /* of the last IDAT */
    uint64_t fctl_count;
};

void survey_png_chunks(struct session *session, uint64_t start, struct png_survey *survey);

#endif
