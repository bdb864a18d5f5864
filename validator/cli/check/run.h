/* Checks every file of a walk and writes the records. */
#ifndef PIXVET_CLI_RUN_H
#define PIXVET_CLI_RUN_H

#include "check/original.h"
#include "check/progress.h"
#include "check/request.h"
#include "check/turns.h"
#include "check/waivers.h"
#include "check/walk.h"
#include "reports/writer.h"

struct run {
    const struct check_request *request;
    struct original *original; /* Or NULL. */
    struct walk walk;
    struct turns turns;
    struct report_settings settings;
    struct report_writer *writer;
    struct progress progress;

    /* A list or a link led to a file that an output is to replace, and the run stopped there. */
    bool met_output;
    struct problem output_problem;

    struct anchor new_anchor; /* Has a directory only with --write-baseline. */
    struct waiver_log log;
};

void run_checks(struct run *run, uint64_t max_memory);

#endif
