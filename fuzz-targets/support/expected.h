/* Holds the library to all that the generator states about a file. */
#ifndef FUZZ_SUPPORT_EXPECTED_H
#define FUZZ_SUPPORT_EXPECTED_H

#include "corpus/random/random.h"
#include "fuzz-targets/support/harness.h"

/* Fails unless the findings are exactly the marked ones, and the image and frames those stated. */
void require_expected(const struct random_file *file, enum pixvet_engine engine);

#endif
