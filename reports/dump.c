#include "reports/dump.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "reports/color.h"
#include "reports/json/values.h"
#include "reports/stream.h"
#include "reports/wording.h"

enum {
    POSITION_WIDTH = 12,
    CLAUSE_COLUMN = 72
};

static bool opens_scope(const struct pixvet_trace_event *event)
{
    return event->kind == PIXVET_TRACE_CHUNK || event->kind == PIXVET_TRACE_GROUP;
}

/* ---- Text: a line for each event, indented by its depth ---- */

/* Returns the column reached. */
static int write_margin(struct sink *out, const struct colors *colors, int64_t offset, int bit,
                        int depth)
{
    char position[40] = "";
    if (offset >= 0)
        snprintf(position, sizeof position, "%" PRId64 ".%d", offset, bit);
    sink_text(out, colors->faint);
    const int column = sink_printf(out, "%*s  %*s", POSITION_WIDTH, position, 2 * depth, "");
    sink_text(out, colors->reset);
    return column;
}

static void end_line(struct sink *out, const struct colors *colors, int column,
                     const struct pixvet_clause *clause)
{
    if (clause)
        sink_printf(out, "%*s  %s%s %s%s", column < CLAUSE_COLUMN ? CLAUSE_COLUMN - column : 0, "",
                    colors->faint, clause->spec, clause->section, colors->reset);
    sink_char(out, '\n');
}

static void write_finding_line(struct dump *dump, const struct pixvet_finding *finding)
{
    const struct colors *colors = terminal_colors(dump->color);
    const struct pixvet_rule *rule = finding->rule;
    write_margin(&dump->sink, colors, finding->offset, finding->bit, dump->open_scopes);
    sink_printf(&dump->sink, "%s%s[%s]%s: ", colors->severity[rule->severity],
                pixvet_severity_name(rule->severity), rule->id, colors->reset);
    escape_plain(&dump->sink, finding->message);
    end_line(&dump->sink, colors, CLAUSE_COLUMN, rule->clause);
}

/* For what comes from the file. It is printable ASCII by now, so its length is its width. */
static int write_untrusted(struct sink *out, const char *text)
{
    escape_plain(out, text);
    return (int)strlen(text);
}

static int write_value(struct sink *out, const struct pixvet_trace_event *field)
{
    if (field->text) {
        int width = sink_printf(out, " = \"");
        width += write_untrusted(out, field->text);
        return width + sink_printf(out, "\"");
    }
    if (field->value > UINT16_MAX) /* Checksums and colours read better in hexadecimal. */
        return sink_printf(out, " = %" PRId64 " (0x%08" PRIx64 ")", field->value,
                           (uint64_t)field->value);
    return sink_printf(out, " = %" PRId64, field->value);
}

static void write_event_line(struct dump *dump, const struct pixvet_trace_event *event)
{
    struct sink *out = &dump->sink;
    const struct colors *colors = terminal_colors(dump->color);
    int column = write_margin(out, colors, event->offset, event->bit, dump->open_scopes);
    sink_text(out, event->kind == PIXVET_TRACE_FIELD ? "" : colors->bold);
    column += sink_printf(out, "%s", event->kind == PIXVET_TRACE_CHUNK ? "chunk " : "");
    column += write_untrusted(out, event->name);
    if (event->kind == PIXVET_TRACE_CHUNK)
        column += sink_printf(out, ", %" PRId64 " bytes", event->value);
    else if (event->kind == PIXVET_TRACE_FIELD)
        column += write_value(out, event);
    sink_text(out, colors->reset);
    end_line(out, colors, column, event->clause);
}

static void write_omission_lines(struct dump *dump)
{
    for (size_t i = 0; dump->findings && dump->max_findings > 0 && i < pixvet_rule_count(); i++) {
        if (dump->findings[i] <= dump->max_findings)
            continue;
        const struct entry entry = {.rule = pixvet_rule_at(i),
                                    .count = dump->findings[i] - dump->max_findings};
        sink_printf(&dump->sink, "%s[%s]: ", pixvet_severity_name(entry.rule->severity),
                    entry.rule->id);
        write_message(&dump->sink, escape_plain, &(struct outline){0}, &entry);
        sink_char(&dump->sink, '\n');
    }
}

static void write_diagnosis_lines(struct sink *out, const struct pixvet_report *report)
{
    if (report->cause) {
        sink_printf(out, "cause[%s]: ", report->cause->kind);
        escape_plain(out, report->cause->message);
        sink_char(out, '\n');
    }
    if (pixels_remark(report))
        sink_printf(out, "%s\n", pixels_remark(report));
}

static void write_verdict_line(struct dump *dump, const struct pixvet_report *report)
{
    /* A check that had no memory to start has a finding that no trace has told. */
    for (size_t i = 0; !dump->told_incomplete && i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule->incomplete)
            write_finding_line(dump, pixvet_report_finding(report, i));
    sink_printf(&dump->sink, "%s: ", pixvet_verdict_name(report->verdict));
    escape_plain(&dump->sink, dump->path);
    if (report->format != PIXVET_FORMAT_UNKNOWN)
        sink_printf(&dump->sink, ", %s", pixvet_format_name(report->format));
    write_dimensions(&dump->sink, report);
    sink_char(&dump->sink, '\n');
}

/* ---- JSON: a tree of nodes ---- */

static void write_node(struct dump *dump, const struct pixvet_trace_event *event)
{
    static const char *const kinds[] = {[PIXVET_TRACE_CHUNK] = "chunk",
                                        [PIXVET_TRACE_GROUP] = "group",
                                        [PIXVET_TRACE_FIELD] = "field",
                                        [PIXVET_TRACE_FINDING] = "finding"};
    struct json *json = &dump->tree;
    json_break(json, 2 + dump->open_scopes);
    json_object(json, NULL);
    json_string(json, "kind", kinds[event->kind]);
    json_string(json, "name", event->name);
    json_index(json, "offset", event->offset);
    json_index(json, "bit", event->bit);
    json_index(json, "length", event->length);
    if (event->clause) {
        json_object(json, "clause");
        json_string(json, "spec", event->clause->spec);
        json_string(json, "section", event->clause->section);
        json_close(json);
    } else {
        json_null(json, "clause");
    }

    if (opens_scope(event)) {
        if (event->kind == PIXVET_TRACE_CHUNK)
            json_index(json, "size", event->value);
        json_array(json, "children");
        return;
    }
    if (event->kind == PIXVET_TRACE_FINDING)
        json_finding(json, "finding", event->finding, false);
    else if (event->text)
        json_string(json, "value", event->text);
    else
        json_integer(json, "value", event->value);
    json_close(json);
}

/* ---- Both ---- */

static void close_scope(struct dump *dump)
{
    if (dump->json) {
        json_close(&dump->tree);
        json_close(&dump->tree);
    }
    dump->open_scopes--;
}

void dump_begin(struct dump *dump, const char *path)
{
    dump->sink = stream_sink(dump->out);
    dump->tree = json_document(&dump->sink);
    dump->findings = calloc(pixvet_rule_count(), sizeof *dump->findings);
    if (!dump->findings)
        sink_fail(&dump->sink, ENOMEM);
    dump->path = path;
    dump->open_scopes = 0;
    dump->told_incomplete = false;
    if (dump->json) {
        json_open_versioned(&dump->tree);
        json_break(&dump->tree, 1);
        json_array(&dump->tree, "trace");
    } else {
        sink_printf(&dump->sink, "%*s  %-*sclause\n", POSITION_WIDTH, "byte.bit",
                    CLAUSE_COLUMN - POSITION_WIDTH, "field");
    }
}

/* Counts the finding. False if it is past the cap. */
static bool admit_finding(struct dump *dump, const struct pixvet_rule *rule)
{
    return dump->findings &&
           (++dump->findings[rule_index(rule)] <= dump->max_findings || dump->max_findings == 0);
}

void dump_event(void *user, const struct pixvet_trace_event *event)
{
    struct dump *dump = user;
    if (event->kind == PIXVET_TRACE_END) {
        close_scope(dump);
        return;
    }
    if (event->kind == PIXVET_TRACE_FINDING && !admit_finding(dump, event->finding->rule))
        return;
    if (dump->json)
        write_node(dump, event);
    else if (event->kind == PIXVET_TRACE_FINDING)
        write_finding_line(dump, event->finding);
    else
        write_event_line(dump, event);

    dump->open_scopes += opens_scope(event);
    if (event->kind == PIXVET_TRACE_FINDING)
        dump->told_incomplete |= event->finding->rule->incomplete;
}

int dump_end(struct dump *dump, const struct pixvet_report *report)
{
    while (dump->open_scopes > 0)
        close_scope(dump);
    if (dump->json) {
        json_close(&dump->tree);
        json_break(&dump->tree, 1);
        json_record(&dump->tree, "file",
                    &(struct file_record){.path = dump->path, .report = report});
        json_end(&dump->tree);
    } else {
        write_omission_lines(dump);
        write_diagnosis_lines(&dump->sink, report);
        write_verdict_line(dump, report);
    }
    free(dump->findings);
    return stream_finish(&dump->sink);
}
