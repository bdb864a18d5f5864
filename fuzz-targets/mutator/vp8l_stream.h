/* Mutations of a VP8L stream: of its size, its fields or its bytes. */
#ifndef FUZZ_MUTATOR_VP8L_STREAM_H
#define FUZZ_MUTATOR_VP8L_STREAM_H

#include "fuzz-targets/mutator/mutation.h"

/* With its five header bytes. */
void mutate_vp8l(struct mutation *mutation, struct blob *stream);

#endif
