/*
 * Whole PNG and WebP files with every choice rolled, and what a decoder must make of them. The same
 * dice and request give the same bytes on every platform. docs/generate.md describes the files.
 */
#ifndef CORPUS_RANDOM_RANDOM_H
#define CORPUS_RANDOM_RANDOM_H

#include "corpus/random/request.h"

/* The dice of one file of a series. It does not depend on the files before it. */
struct dice random_dice(uint64_t seed, uint64_t index);

/*
 * Everything lives in the pool, and no state is kept, so any thread may call this with its own.
 * An empty pool is best, since drafts that are dropped can then be freed.
 * The file has no bytes if none was found with the features that the request asks for.
 */
struct random_file random_file(struct pool *pool, const struct random_request *request,
                               struct dice *dice);

#endif
