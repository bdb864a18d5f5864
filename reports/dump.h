/*
 * The reference's reading of a file, written as it happens:
 *
 *     struct dump dump = {.out = stdout, .json = false, .color = true};
 *     dump_begin(&dump, path);
 *     options.trace = dump_event, options.trace_user = &dump;
 *     report = pixvet_check(&input, &options);
 *     dump_end(&dump, report);
 *
 * The caller checks the stream for errors.
 */
#ifndef REPORTS_DUMP_H
#define REPORTS_DUMP_H

#include <pixvet/pixvet.h>
#include <stdio.h>

struct dump {
    FILE *out;
    bool json;
    bool color;

    /* The dump's own state. */
    const char *path;
    int open_scopes;
    bool scope_is_empty;
    bool told_incomplete;
};

void dump_begin(struct dump *dump, const char *path);
/* A pixvet_trace_fn whose user is the struct dump. */
void dump_event(void *user, const struct pixvet_trace_event *event);
void dump_end(struct dump *dump, const struct pixvet_report *report);

#endif
