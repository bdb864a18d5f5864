/* Works on jobs in parallel and delivers them in their order, with a bounded number in between. */
#ifndef PIXVET_CLI_PIPELINE_H
#define PIXVET_CLI_PIPELINE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_THREADS = 256
};

struct stages {
    /* The next job, or NULL. One thread at a time. */
    void *(*take)(void *user);
    /* Returns how many bytes the job holds until it is delivered. Many threads at once. */
    size_t (*work)(void *user, void *job);
    /* One thread at a time. After false no more jobs are taken, but those under way still come. */
    bool (*deliver)(void *user, void *job);
    void *user;
};

/*
 * threads 0 is one for each processor. The caller's thread is one of them, and if the system
 * refuses the others it does the work alone.
 */
void run_pipeline(const struct stages *stages, size_t threads);

#endif
