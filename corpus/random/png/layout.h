/* A sound PNG or APNG as a list of chunks, and that list as bytes. */
#ifndef CORPUS_RANDOM_PNG_LAYOUT_H
#define CORPUS_RANDOM_PNG_LAYOUT_H

#include "corpus/random/draft.h"

/* Within a chunk. */
enum {
    AT_PNG_LENGTH = 0,
    AT_PNG_TYPE = 4,
    PNG_CRC_SIZE = 4,
};

/* Within the data of fcTL. The fields of the vertical axis follow those of the horizontal. */
enum {
    AT_FRAME_WIDTH = 4,
    AT_FRAME_X = 12,
    AT_DISPOSE_OP = 24,
    AT_BLEND_OP = 25,
};

void draft_png(struct draft *draft);
/* Writes the chunks unless that is done, for a fault that goes into the bytes. Gives those. */
struct buf *write_png_draft(struct draft *draft);
/* Also works out each image's picture. */
void finish_png(struct draft *draft);

#endif
