/*
 * Writing the report of a run, in any format:
 *
 *     writer = writer_begin(out, &settings);
 *     for each file, in order:  writer_add(writer, render_record(&settings, &record));
 *     writer_end(writer, &totals);
 *
 * render_record does the costly part and may run on any thread. Its result does not refer to the
 * record, so the report can be freed and the file closed at once. The rest belongs to one thread.
 */
#ifndef REPORTS_WRITER_H
#define REPORTS_WRITER_H

#include <stdio.h>

#include "reports/record.h"

struct report_format;

/* NULL if no format has this name. */
const struct report_format *report_format_find(const char *name);
/* The format that a file of this name would hold; NULL if its extension names none. */
const struct report_format *report_format_for_path(const char *path);
/* "text", "json" and so on; NULL past the last. */
const char *report_format_name(size_t index);

/* As fail_on: no severity fails the run. */
#define FAIL_ON_NO_SEVERITY ((enum pixvet_severity)(PIXVET_ERROR + 1))

struct report_settings {
    const struct report_format *format;
    enum pixvet_severity fail_on;
    bool fail_on_damage; /* Pixels that are suspect or lost fail the run too. */
    bool verbose;        /* Show every finding, the waived too, and fold none. */
    bool group_by_rule;  /* text and json: sort the files by the first rule that each breaks. */
    bool color;          /* text: use terminal colours. */
    bool quiet;          /* text: only the findings that fail the run, and no summary. */
    bool rule_counts;    /* text and json: end with the number of findings of each rule. */
    /* Optional: stands in for tmpfile, for the formats whose head gives the totals. */
    FILE *(*open_spool)(void);
};

/* Whether a finding of this rule, unless it is waived, would make this file fail the run. */
bool rule_fails_file(const struct report_settings *settings, const struct pixvet_report *report,
                     const struct pixvet_rule *rule);

struct run_totals {
    uint64_t files;
    uint64_t verdicts[PIXVET_UNDECIDED + 1];
    uint64_t failed;     /* Files with a finding at or above fail_on that is not waived. */
    uint64_t incomplete; /* Files whose check could not be finished. */
    uint64_t waived;     /* Findings, those past the cap included. */
};

struct rendered_record;
struct report_writer;

/* NULL without memory; writer_add accepts that, and writer_end then fails. */
struct rendered_record *render_record(const struct report_settings *settings,
                                      const struct file_record *record);
/* How many bytes it holds. */
size_t rendered_record_size(const struct rendered_record *rendered);
/* For a record that is never added. Accepts NULL. */
void rendered_record_free(struct rendered_record *rendered);

/* NULL, with errno set, on failure. The settings must outlive the writer. */
struct report_writer *writer_begin(FILE *stream, const struct report_settings *settings);
/* Writes and frees a record. False once the report has failed, so that the run can stop early. */
bool writer_add(struct report_writer *writer, struct rendered_record *rendered);
/* Finishes the report, flushes it and frees the writer. Returns 0, or the first errno value. */
int writer_end(struct report_writer *writer, struct run_totals *totals);

#endif
