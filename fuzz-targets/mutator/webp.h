/* Mutations of a WebP file: its chunks, those inside its frames, and its coded streams. */
#ifndef FUZZ_MUTATOR_WEBP_H
#define FUZZ_MUTATOR_WEBP_H

#include "fuzz-targets/mutator/mutation.h"

void mutate_webp(struct mutation *mutation, struct blob *file);

#endif
