#ifndef CORPUS_RECIPES_ICC_PROFILE_H
#define CORPUS_RECIPES_ICC_PROFILE_H

#include "corpus/writers/buf.h"

/* The header of a display profile for "RGB " or "GRAY", and an empty tag table: 132 bytes. */
struct buf *icc_profile(struct pool *pool, const char *color_space);

#endif
