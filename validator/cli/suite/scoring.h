/* Putting a whole corpus to a decoder, and explaining the failures. */
#ifndef PIXVET_CLI_SUITE_SCORING_H
#define PIXVET_CLI_SUITE_SCORING_H

#include "reports/scorecard/scorecard.h"
#include "suite/corpus.h"
#include "suite/decoder.h"

struct scoring {
    struct scorecard card;
    struct strings storage; /* Its texts. */
};

/* jobs 0 is one for each processor. Free the scoring, even after a failure. */
bool score_corpus(struct scoring *scoring, const struct decoder *decoder,
                  const struct corpus *corpus, size_t jobs, struct problem *problem);
void scoring_free(struct scoring *scoring);

#endif
