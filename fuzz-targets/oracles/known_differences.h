/* The errors that libpng or libwebp let pass without a word. */
#ifndef FUZZ_ORACLES_KNOWN_DIFFERENCES_H
#define FUZZ_ORACLES_KNOWN_DIFFERENCES_H

#include <pixvet/pixvet.h>

/* The first error that an oracle has no known reason to accept; NULL if there is none. */
const struct pixvet_finding *unexplained_error(const struct pixvet_report *report,
                                               const uint8_t *file, size_t size);

#endif
