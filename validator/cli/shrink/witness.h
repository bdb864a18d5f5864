/* Shrinking a file for as long as it shows a finding, a decoder's failure, or what a test looks
 * for. */
#ifndef PIXVET_CLI_SHRINK_WITNESS_H
#define PIXVET_CLI_SHRINK_WITNESS_H

#include "suite/trial.h"

enum {
    WITNESS_MOST_FRAMES = 12 /* For run_trial, where runs are many. */
};

/* Set one of the three. */
struct witness_goal {
    const struct pixvet_rule *rule;
    const struct decoder *decoder;
    const struct decoder *test; /* It exits with 0 for a file that is still of interest. */
    double seconds;             /* 0 for no limit. */
};

struct witness {
    struct byte_run file;
    struct trial trial; /* The decoder's, on that file. */
    uint64_t tries;
    bool is_cut_short; /* By the time limit or an interrupt. */
};

enum witness_status {
    WITNESS_FOUND,
    WITNESS_NOT_SHOWN, /* The original does not have the property. */
    WITNESS_TROUBLE,
};

/*
 * With a rule or a decoder, the result has no finding that the original lacks. Unless it is found,
 * the problem says why. Interrupts must be held.
 */
enum witness_status find_witness(struct pool *pool, const struct witness_goal *goal,
                                 const char *name, struct byte_run original,
                                 struct witness *witness, struct problem *problem);

#endif
