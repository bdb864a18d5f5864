/* Running another program under a timeout. Whatever it starts ends with it. */
#ifndef PIXVET_CLI_PLATFORM_PROCESS_H
#define PIXVET_CLI_PLATFORM_PROCESS_H

#include <stdint.h>

#include "common/problem.h"

struct launch {
    char *const *arguments;  /* Ends with NULL. The first is looked up on PATH. */
    const char *stdout_path; /* Both are appended to, and may be the same. */
    const char *stderr_path;
    double timeout; /* In seconds. */
    /* Bytes that it may write to one file, where the system can limit that; 0 for any number. */
    uint64_t max_file_size;
};

struct ending {
    bool timed_out;
    int signal; /* That killed it, or 0. A Windows exception counts as the nearest signal. */
    int status;
};

/*
 * Fails if the program cannot be started, or on an interrupt. Interrupts must be held (signals.h).
 * Several threads may call it at once.
 */
bool run_process(const struct launch *launch, struct ending *ending, struct problem *problem);

/* The signal, also if a wrapping script passed on a fault as status 128 plus its number; or 0. */
int crash_signal(const struct ending *ending);
/* Such as "Segmentation fault". */
const char *signal_name(int number);

#endif
