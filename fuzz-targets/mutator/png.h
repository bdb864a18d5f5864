/* Mutations of a PNG file: its chunks, its compressed streams, its scanlines and its shape. */
#ifndef FUZZ_MUTATOR_PNG_H
#define FUZZ_MUTATOR_PNG_H

#include "fuzz-targets/mutator/mutation.h"

void mutate_png(struct mutation *mutation, struct blob *file);

#endif
