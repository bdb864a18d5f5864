/* A line on standard error that counts the files of a long run. One thread at a time. */
#ifndef PIXVET_CLI_PROGRESS_H
#define PIXVET_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* Zeroed, it shows nothing. */
struct progress {
    bool enabled;
    bool shown;
    int64_t due_ms;
    uint64_t files;
    int64_t hint_due_ms; /* 0 if there is no hint to give. */
};

/* Unless at_once, the line appears only when the run has lasted a moment. */
void progress_start(struct progress *progress, bool at_once);
/* Makes a run that lasts several seconds mention the fast engine, once. */
void progress_plan_hint(struct progress *progress);
void progress_count_file(struct progress *progress);
/* Before anything else is written to the terminal. */
void progress_erase(struct progress *progress);

#endif
