/* Ways to plant a fault that serve many types of PNG chunk. */
#ifndef CORPUS_RANDOM_PNG_EDITS_H
#define CORPUS_RANDOM_PNG_EDITS_H

#include "corpus/random/edits.h"

/* Any other length than the one that it has. */
bool spoil_length(struct draft *draft, struct chunk *chunk);
/* Gives the chunk this length, and expects the fault at its length field. */
bool force_length(struct draft *draft, struct chunk *chunk, size_t length);
/* Expects the fault at the type field of a chunk. */
bool expect_at_type(struct draft *draft, struct chunk *chunk);
/* Replaces the keyword that the chunk starts with. */
bool spoil_keyword(struct draft *draft, struct chunk *chunk);
/* The offset of what follows that keyword and its zero byte. */
size_t after_keyword(const struct chunk *chunk);

#endif
