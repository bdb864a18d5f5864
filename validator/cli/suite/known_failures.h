/* The baseline of a suite: failures that are known, and do not fail the run. */
#ifndef PIXVET_CLI_SUITE_KNOWN_FAILURES_H
#define PIXVET_CLI_SUITE_KNOWN_FAILURES_H

#include "common/heap.h"
#include "common/problem.h"
#include "reports/scorecard/scorecard.h"

/* Adds a line "OUTCOME CASE" for each entry, and sorts the list. */
bool parse_known_failures(const char *text, size_t size, struct strings *entries,
                          struct problem *problem);
bool load_known_failures(const char *path, struct strings *entries, struct problem *problem);

/* Sets is_known in the cases that are listed. Returns how many entries name a case that is mended.
 */
size_t mark_known_failures(const struct strings *entries, struct scorecard *card);
/* Writes the card's failures, and marks them all. */
void write_known_failures(FILE *stream, struct scorecard *card);

#endif
