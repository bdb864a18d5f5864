/* Putting rendered records in order into a report, and adding them up. */
#include "reports/writer.h"

#include <errno.h>
#include <stdlib.h>

#include "reports/formats/format.h"
#include "reports/stream.h"

static void free_writer(struct report_writer *writer)
{
    for (size_t i = 0; i < MOST_SPOOLS; i++)
        if (writer->spools[i].target)
            fclose(writer->spools[i].target);
    triage_free(&writer->triage);
    free(writer->state);
    free(writer->rules);
    free(writer);
}

/* Opens it on first use. If that fails, so has the sink. */
static struct sink *spool_at(struct report_writer *writer, size_t index)
{
    struct sink *spool = &writer->spools[index];
    if (!spool->take) {
        *spool =
            stream_sink(writer->settings->open_spool ? writer->settings->open_spool() : tmpfile());
        if (!spool->target)
            sink_fail(spool, last_stream_error());
    }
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
    int error = writer->rules && (writer->state || !format->state_size) ? 0 : ENOMEM;
    if (!error && format->spool_for)
        error = spool_at(writer, 0)->error;
    if (error) {
        free_writer(writer);
        errno = error;
        return NULL;
    }
    if (format->head && !format->spool_for)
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
        const struct rule_tally *tally = &rendered->rules[i];
        writer->rules[i].findings += tally->findings;
        writer->rules[i].waived += tally->waived;
        writer->rules[i].files += tally->files;
        totals->waived += tally->waived;
    }
    for (size_t repair = 0; repair <= PIXVET_REPAIR_UNSAFE; repair++)
        totals->repairable[repair] += rendered->repairable[repair];
}

static void write_record(struct report_writer *writer, const struct rendered_record *rendered)
{
    const struct report_format *format = writer->settings->format;
    writer->records_written++;
    if (format->spool_for)
        writer->body = spool_at(writer, format->spool_for(rendered));
    if (format->add)
        format->add(writer, rendered);
    else
        write_rendered(writer->body, &rendered->text);
    /* Whoever reads a pipe gets each record whole, as soon as it is ready. */
    if (!format->spool_for)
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
    if (writer->settings->group_by_rule &&
        !triage_add(&writer->triage, rendered->first_broken, rendered->path, rendered->size))
        sink_fail(writer->out, ENOMEM);
    if (!writer->out->error && rendered->text.size > 0)
        write_record(writer, rendered);
    rendered_record_free(rendered);
    return !writer->out->error;
}

static void copy_spool(struct sink *out, struct sink *spool)
{
    FILE *file = spool->target;
    if (!file)
        return;
    char block[BUFSIZ];
    sink_fail(out, stream_finish(spool));
    rewind(file);
    while (!out->error && !feof(file)) {
        sink_write(out, block, fread(block, 1, sizeof block, file));
        if (ferror(file))
            sink_fail(out, last_stream_error());
    }
}

int writer_end(struct report_writer *writer, struct run_totals *totals)
{
    const struct report_format *format = writer->settings->format;
    if (format->spool_for)
        format->head(writer);
    for (size_t i = 0; i < MOST_SPOOLS; i++)
        copy_spool(writer->out, &writer->spools[i]);
    if (format->tail)
        format->tail(writer);
    const int error = stream_finish(writer->out);
    *totals = writer->totals;
    free_writer(writer);
    return error;
}
