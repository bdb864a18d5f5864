/* Putting rendered records in order into a report, and adding them up. */
#include <errno.h>
#include <stdlib.h>

#include "reports/formats/format.h"

static void note_stream_error(struct report_writer *writer, FILE *stream)
{
    if (!writer->error && ferror(stream))
        writer->error = errno ? errno : EIO;
}

static void free_writer(struct report_writer *writer)
{
    if (writer->body && writer->body != writer->out)
        fclose(writer->body);
    free(writer->state);
    free(writer->rules);
    free(writer);
}

struct report_writer *writer_begin(FILE *out, const struct report_settings *settings)
{
    const struct report_format *format = settings->format;
    struct report_writer *writer = malloc(sizeof *writer);
    if (!writer)
        return NULL;
    *writer = (struct report_writer){.out = out, .settings = settings};
    writer->rules = calloc(pixvet_rule_count(), sizeof *writer->rules);
    writer->state = format->state_size ? calloc(1, format->state_size) : NULL;
    if (writer->rules && (writer->state || !format->state_size))
        writer->body = !format->spools        ? out
                       : settings->open_spool ? settings->open_spool()
                                              : tmpfile();
    if (!writer->body) {
        const int cause = errno;
        free_writer(writer);
        errno = cause;
        return NULL;
    }
    if (format->head && !format->spools)
        format->head(writer);
    return writer;
}

static void add_to_totals(struct report_writer *writer, const struct rendered_record *rendered)
{
    struct run_totals *totals = &writer->totals;
    totals->files++;
    totals->verdicts[rendered->verdict]++;
    totals->failed += rendered->failed;
    totals->incomplete += !rendered->complete;
    for (size_t i = 0; rendered->rules && i < pixvet_rule_count(); i++) {
        writer->rules[i].findings += rendered->rules[i].findings;
        writer->rules[i].waived += rendered->rules[i].waived;
        writer->rules[i].files += rendered->rules[i].files;
        totals->waived += rendered->rules[i].waived;
    }
}

static void write_record(struct report_writer *writer, const struct rendered_record *rendered)
{
    const struct report_format *format = writer->settings->format;
    if (format->separator && writer->records_written > 0)
        fputs(format->separator, writer->body);
    writer->records_written++;
    if (format->add)
        format->add(writer, rendered);
    else
        write_rendered(writer->body, &rendered->text);
    /* Whoever reads a pipe gets each record whole, as soon as it is ready. */
    if (!format->spools)
        fflush(writer->body);
    note_stream_error(writer, writer->body);
}

bool writer_add(struct report_writer *writer, struct rendered_record *rendered)
{
    if (!rendered) {
        writer->error = writer->error ? writer->error : ENOMEM;
        return false;
    }
    add_to_totals(writer, rendered);
    if (!writer->error && rendered->text.size > 0)
        write_record(writer, rendered);
    rendered_record_free(rendered);
    return !writer->error;
}

static void copy_spool(struct report_writer *writer)
{
    char block[BUFSIZ];
    fflush(writer->body);
    note_stream_error(writer, writer->body);
    rewind(writer->body);
    while (!writer->error && !feof(writer->body)) {
        const size_t count = fread(block, 1, sizeof block, writer->body);
        note_stream_error(writer, writer->body);
        fwrite(block, 1, count, writer->out);
        note_stream_error(writer, writer->out);
    }
}

int writer_end(struct report_writer *writer, struct run_totals *totals)
{
    const struct report_format *format = writer->settings->format;
    if (format->spools) {
        format->head(writer);
        copy_spool(writer);
    }
    if (format->tail)
        format->tail(writer);
    fflush(writer->out);
    note_stream_error(writer, writer->out);
    const int error = writer->error;
    *totals = writer->totals;
    free_writer(writer);
    return error;
}
