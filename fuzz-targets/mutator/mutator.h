/* The structure-aware mutator that libFuzzer and AFL++ share. */
#ifndef FUZZ_MUTATOR_MUTATOR_H
#define FUZZ_MUTATOR_MUTATOR_H

#include "fuzz-targets/mutator/mutation.h"

/* Writes a variant of a file or of a bare stream to out, which may overlap it. */
size_t mutate_image(struct mutation *mutation, struct span input, uint8_t *out);

#endif
