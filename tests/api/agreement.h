/* Holding the two engines against each other on one file, through the public API. */
#ifndef TESTS_ENGINES_AGREEMENT_H
#define TESTS_ENGINES_AGREEMENT_H

#include <pixvet/pixvet.h>

/* NULL if they give the same report, pixels and facts; else what differs. */
const char *engine_disagreement(const uint8_t *file, size_t size, struct pixvet_options options);

#endif
