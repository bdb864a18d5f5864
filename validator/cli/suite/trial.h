/* Giving one file to the decoder, and scoring what it does. */
#ifndef PIXVET_CLI_SUITE_TRIAL_H
#define PIXVET_CLI_SUITE_TRIAL_H

#include "reports/scorecard/scorecard.h"
#include "suite/crash.h"
#include "suite/decoder.h"
#include "suite/subject.h"

struct trial {
    enum score score;
    struct problem detail; /* Unless it passed. */
    /* The same for failures that look like one mistake: a message, or the rule that was broken. */
    struct log_excerpt signature;
    uint64_t frame; /* The last that was asked for. */
};

/*
 * Of an animation longer than most_frames, only the first few, the last, and some between are asked
 * for; 0 asks for all. Fails only if the trial could not be held. Interrupts must be held.
 */
bool run_trial(const struct decoder *decoder, struct subject *subject, uint64_t most_frames,
               struct trial *trial, struct problem *problem);

#endif
