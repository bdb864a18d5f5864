/* Which palette indices an image uses. */
#ifndef FAST_PNG_INDICES_H
#define FAST_PNG_INDICES_H

#include "core/engine.h"

/* Start it zeroed. */
struct index_survey {
    uint8_t largest;      /* of the 8-bit indices, where no more is asked */
    bool bytes_seen[256]; /* otherwise whole bytes are noted, and split into indices at the end */
};

/* False if no rule and no fact depends on the pixels. */
bool fast_needs_indices(const struct job *job);

void fast_survey_row(struct index_survey *survey, const struct job *job, const uint8_t *row,
                     size_t width);

/* Sets the facts that the job wants. False if some index is not in the palette (PNG 11.2.2). */
bool fast_conclude_survey(const struct index_survey *survey, const struct job *job,
                          struct facts *facts);

#endif
