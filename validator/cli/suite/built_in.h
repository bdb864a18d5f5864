/* The standard corpus. Its recipes are part of the program, which so needs no other file. */
#ifndef PIXVET_CLI_SUITE_BUILT_IN_H
#define PIXVET_CLI_SUITE_BUILT_IN_H

#include "suite/corpus.h"

/* Free the corpus, even after a failure. */
bool corpus_make(struct corpus *corpus, const struct selection *selection, struct problem *problem);

#endif
