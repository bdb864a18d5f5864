/* Ways to plant a fault that serve both formats. Each is the `plant` of some rows. */
#ifndef CORPUS_RANDOM_EDITS_H
#define CORPUS_RANDOM_EDITS_H

#include "corpus/random/draft.h"

/* Gives one of the row's big-endian fields a value outside its range. */
bool spoil_field(struct draft *draft, struct chunk *chunk);
/* The same for a field of `size` bits that starts at bit `at`, counted from the least. */
bool spoil_bits(struct draft *draft, struct chunk *chunk);
/* The file becomes empty, or if the row's field has a size, a few bytes of no format. */
bool replace_whole_file(struct draft *draft, struct chunk *unused);
/* Appends bytes, expects the fault at the first, and gives a name for what they are. */
const char *add_trailing_bytes(struct draft *draft, struct buf *to);
/* Makes the draft's bytes what a careless script prints, and then the file. */
bool add_leading_bytes(struct draft *draft, const struct buf *file);

#endif
