/* Small changes to a file's structure, for what the generator does not think of. */
#ifndef CORPUS_SHRINK_MUTATE_H
#define CORPUS_SHRINK_MUTATE_H

#include "corpus/shrink/anatomy/chunk_file.h"
#include "corpus/writers/dice.h"

/* Its sizes and checksums are right, unless it was cut. Only the reference knows if it is valid. */
struct byte_run mutated_file(struct pool *pool, struct byte_run original, struct dice *dice);

#endif
