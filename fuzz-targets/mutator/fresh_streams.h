/* Bare streams from the corpus writers, with every choice rolled. */
#ifndef FUZZ_MUTATOR_FRESH_STREAMS_H
#define FUZZ_MUTATOR_FRESH_STREAMS_H

#include "fuzz-targets/mutator/mutation.h"

/* Both replace the stream. Now and then they plant a violation in it. */
void write_fresh_zlib(struct dice *dice, struct span plain, struct blob *stream);
void write_fresh_vp8l(struct dice *dice, struct blob *stream);

#endif
