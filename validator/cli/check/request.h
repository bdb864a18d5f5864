/* The command line of pixvet check. */
#ifndef PIXVET_CLI_REQUEST_H
#define PIXVET_CLI_REQUEST_H

#include "check/inputs.h"
#include "common/output.h"
#include "common/terminal.h"
#include "reports/writer.h"

/* Must not move, since the inputs point at the project. Paths that were not given are NULL. */
struct check_request {
    struct inputs inputs;
    const char *against;
    uint64_t jobs; /* 0 if not given. */

    struct project project;
    const char *write_baseline;

    struct report_settings settings;
    const char *output;
    enum when color;
    enum when progress;
};

/* Returns as parse_arguments does. Call project_free afterwards in any case. */
bool parse_check_request(struct check_request *request, int argc, char **argv, enum status *status);

/* Fails if the report or the new baseline would be written over this input, which may be NULL. */
bool outputs_spare(const struct check_request *request, const char *input, struct problem *problem);

#endif
