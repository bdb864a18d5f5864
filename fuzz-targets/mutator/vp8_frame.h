/*
 * Mutations of a lossy key frame. A flipped bit in arithmetic-coded data turns all that follows
 * into noise, so the frame is read into its fields, edited there, and encoded again.
 */
#ifndef FUZZ_MUTATOR_VP8_FRAME_H
#define FUZZ_MUTATOR_VP8_FRAME_H

#include "fuzz-targets/mutator/mutation.h"

/* With its ten plain bytes. */
void mutate_vp8(struct mutation *mutation, struct blob *chunk);

bool has_vp8_start_code(struct span chunk);

#endif
