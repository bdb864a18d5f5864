/* Putting rendered records in order into a report, and adding them up. */
#include <errno.h>
#include <stdlib.h>

#include "reports/formats/format.h"
#include "reports/stream.h"

static void free_writer(struct report_writer *writer)
{
    if (writer->spool.target)
        fclose(writer->spool.target);
    free(writer->state);
    free(writer->rules);
    free(writer);
}

static bool open_spool(struct report_writer *writer)
{
    FILE *spool = writer->settings->open_spool ? writer->settings->open_spool() : tmpfile();
    writer->spool = stream_sink(spool);
    writer->body = &writer->spool;
    return spool;
}

struct report_writer *writer_begin(FILE *stream, const struct report_settings *settings)
{
    const struct report_format *format = settings->format;
    struct report_writer *writer = malloc(sizeof *writer);
    if (!writer)
        return NULL;
    *writer = (struct report_writer){.stream = stream_sink(stream), .settings = settings};
    writer->out = writer->body = &writer->stream;
    writer->json = json_document(writer->out);
    writer->rules = calloc(pixvet_rule_count(), sizeof *writer->rules);
    writer->state = format->state_size ? calloc(1, format->state_size) : NULL;
    if (!writer->rules || (format->state_size && !writer->state) ||
        (format->spools && !open_spool(writer))) {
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
    writer->records_written++;
    if (format->add)
        format->add(writer, rendered);
    else
        write_rendered(writer->body, &rendered->text);
    /* Whoever reads a pipe gets each record whole, as soon as it is ready. */
    if (!format->spools)
        stream_flush(writer->body);
    sink_fail(writer->out, writer->body->error);
}

bool writer_add(struct report_writer *writer, struct rendered_record *rendered)
{
    if (!rendered) {
        sink_fail(writer->out, ENOMEM);
        return false;
    }
    add_to_totals(writer, rendered);
    if (!writer->out->error && rendered->text.size > 0)
        write_record(writer, rendered);
    rendered_record_free(rendered);
    return !writer->out->error;
}

static void copy_spool(struct report_writer *writer)
{
    FILE *spool = writer->spool.target;
    char block[BUFSIZ];
    sink_fail(writer->out, stream_finish(&writer->spool));
    rewind(spool);
    while (!writer->out->error && !feof(spool)) {
        sink_write(writer->out, block, fread(block, 1, sizeof block, spool));
        if (ferror(spool))
            sink_fail(writer->out, errno ? errno : EIO);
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
    const int error = stream_finish(writer->out);
    *totals = writer->totals;
    free_writer(writer);
    return error;
}
