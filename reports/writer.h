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

#include "reports/formats/choice.h"
#include "reports/record.h"
#include "reports/settings.h"
#include "reports/totals.h"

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
