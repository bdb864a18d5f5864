/*
 * Lets a job try again alone. Jobs compete for the memory and descriptors of one process, so the
 * system may refuse one of them what it would have granted under --jobs 1.
 */
#ifndef PIXVET_CLI_CROWD_H
#define PIXVET_CLI_CROWD_H

#include "platform/threads.h"

/* Starts with its monitor. */
struct crowd {
    struct monitor monitor;
    size_t working;
    size_t loners; /* Waiting to work alone, or doing so. */
};

/* Returns false if it lacked something that other jobs may be holding. */
typedef bool attempt_fn(void *user, bool last_attempt);

/* Makes one attempt beside the others and, if need be, one alone. With no crowd, makes just one. */
void attempt_in_crowd(struct crowd *crowd, attempt_fn *attempt, void *user);

/* Whether an errno value tells of a lack of memory or descriptors. */
bool is_shortage(int error);

#endif
