/* Running another program under a timeout, in a process group that ends with it. */
#ifndef PIXVET_CLI_SUITE_PROCESS_H
#define PIXVET_CLI_SUITE_PROCESS_H

#include "common/problem.h"

struct launch {
    char *const *arguments;
    const char *stdout_path; /* Both are appended to, and may be the same. */
    const char *stderr_path;
    double timeout; /* In seconds. */
};

struct ending {
    bool timed_out;
    int signal; /* That killed it, or 0. */
    int status;
};

/*
 * Between these two, an interrupt only makes run_process fail, so that the caller can clean up.
 * release_interrupts then delivers it.
 */
void hold_interrupts(void);
void release_interrupts(void);

/* Fails if the program cannot be started. Interrupts must be held. */
bool run_process(const struct launch *launch, struct ending *ending, struct problem *problem);

#endif
