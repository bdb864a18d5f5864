/* Mutations of a zlib stream: of its fields, of its inflated bytes, or of how they are coded. */
#ifndef FUZZ_MUTATOR_ZLIB_STREAM_H
#define FUZZ_MUTATOR_ZLIB_STREAM_H

#include "fuzz-targets/mutator/mutation.h"

void mutate_zlib(struct mutation *mutation, struct blob *stream);

/* As much as zlib can inflate, whatever the header and the checksum say. */
struct blob inflate_leniently(struct span stream);

/* Replaces the stream, with any window, blocks and codes. */
void deflate_somehow(struct dice *dice, struct span plain, struct blob *stream);

#endif
