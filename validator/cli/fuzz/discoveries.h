/* Sorting a campaign's failures into distinct ones, and shrinking, saving and describing one of
 * each. */
#ifndef PIXVET_CLI_FUZZ_DISCOVERIES_H
#define PIXVET_CLI_FUZZ_DISCOVERIES_H

#include "fuzz/campaign.h"

struct discoveries {
    const char *directory;
    double seconds; /* For shrinking one file. */
    struct sink *out;

    size_t count;     /* Of the files written. */
    size_t left_over; /* Kinds of failure beyond the most that are written. */
};

/* After an interrupt the files are saved as they are. Interrupts must be held. */
bool make_discoveries(struct discoveries *discoveries, const struct campaign *campaign,
                      struct problem *problem);

#endif
