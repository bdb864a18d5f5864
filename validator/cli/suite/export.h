/* pixvet suite --export. */
#ifndef PIXVET_CLI_SUITE_EXPORT_H
#define PIXVET_CLI_SUITE_EXPORT_H

#include "suite/corpus.h"

/* Writes the selected cases as a corpus of their own, into a directory that is new or empty. */
bool export_corpus(const struct corpus *corpus, const char *directory, struct problem *problem);

#endif
