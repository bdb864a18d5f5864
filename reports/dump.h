/*
 * The reference's reading of a file, written as it happens:
 *
 *     struct dump dump = {.out = stdout, .json = false, .color = true};
 *     dump_begin(&dump, path);
 *     options.trace = dump_event, options.trace_user = &dump;
 *     report = pixvet_check(&input, &options);
 *     error = dump_end(&dump, report);
 */
#ifndef REPORTS_DUMP_H
#define REPORTS_DUMP_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "reports/json/emitter.h"

struct dump {
    FILE *out;
    bool json;
    bool color;
    uint64_t max_findings; /* Shown of each rule; 0 for all. */

    /* The dump's own state. */
    struct sink sink;
    struct json tree;
    uint64_t *findings; /* Met so far, by rule_index. */
    const char *path;
    int open_scopes;
    bool told_incomplete;
};

void dump_begin(struct dump *dump, const char *path);
/* A pixvet_trace_fn whose user is the struct dump. */
void dump_event(void *user, const struct pixvet_trace_event *event);
/* Returns 0 or an errno value. */
MUST_CHECK int dump_end(struct dump *dump, const struct pixvet_report *report);

#endif
