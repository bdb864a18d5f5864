/* Giving one file of the corpus to the decoder, and scoring what it does. */
#ifndef PIXVET_CLI_SUITE_TRIAL_H
#define PIXVET_CLI_SUITE_TRIAL_H

#include "reports/scorecard/scorecard.h"
#include "suite/command.h"
#include "suite/manifest.h"

struct decoder {
    struct command_line command;
    bool from_stdout; /* Its image is what it prints. */
    bool strict;      /* It has to refuse every invalid file. */
    double timeout;
};

struct trial {
    enum score score;
    struct problem detail; /* Unless it passed. */
};

bool decoder_gives_pixels(const struct decoder *decoder);

/* Fails only if the trial could not be held. Interrupts must be held. */
bool run_trial(const struct decoder *decoder, const struct corpus_case *test, const char *bytes,
               size_t size, struct trial *trial, struct problem *problem);

#endif
