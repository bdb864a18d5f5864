#include "reports/dump.h"

#include <inttypes.h>
#include <string.h>

#include "reports/color.h"
#include "reports/json_values.h"
#include "reports/wording.h"

enum {
    POSITION_WIDTH = 12,
    CLAUSE_COLUMN = 72
};

/* ---- Text: a line for each event, indented by its depth ---- */

/* Returns the column reached. */
static int write_margin(FILE *out, const struct colors *colors, int64_t offset, int bit, int depth)
{
    char position[40] = "";
    if (offset >= 0)
        snprintf(position, sizeof position, "%" PRId64 ".%d", offset, bit);
    fputs(colors->faint, out);
    const int column = fprintf(out, "%*s  %*s", POSITION_WIDTH, position, 2 * depth, "");
    fputs(colors->reset, out);
    return column;
}

static void end_line(FILE *out, const struct colors *colors, int column,
                     const struct pixvet_clause *clause)
{
    if (clause)
        fprintf(out, "%*s  %s%s %s%s", column < CLAUSE_COLUMN ? CLAUSE_COLUMN - column : 0, "",
                colors->faint, clause->spec, clause->section, colors->reset);
    fputc('\n', out);
}

static void write_finding_line(const struct dump *dump, const struct pixvet_finding *finding)
{
    const struct colors *colors = terminal_colors(dump->color);
    const struct pixvet_rule *rule = finding->rule;
    write_margin(dump->out, colors, finding->offset, finding->bit, dump->open_scopes);
    fprintf(dump->out, "%s%s[%s]%s: ", colors->severity[rule->severity],
            pixvet_severity_name(rule->severity), rule->id, colors->reset);
    put_plain(dump->out, finding->message);
    end_line(dump->out, colors, CLAUSE_COLUMN, rule->clause);
}

/* For what comes from the file. It is printable ASCII by now, so its length is its width. */
static int write_untrusted(FILE *out, const char *text)
{
    put_plain(out, text);
    return (int)strlen(text);
}

static int write_value(FILE *out, const struct pixvet_trace_event *field)
{
    if (field->text) {
        int width = fprintf(out, " = \"");
        width += write_untrusted(out, field->text);
        return width + fprintf(out, "\"");
    }
    if (field->value > UINT16_MAX) /* Checksums and colours read better in hexadecimal. */
        return fprintf(out, " = %" PRId64 " (0x%08" PRIx64 ")", field->value,
                       (uint64_t)field->value);
    return fprintf(out, " = %" PRId64, field->value);
}

static void write_event_line(const struct dump *dump, const struct pixvet_trace_event *event)
{
    FILE *out = dump->out;
    const struct colors *colors = terminal_colors(dump->color);
    int column = write_margin(out, colors, event->offset, event->bit, dump->open_scopes);
    fputs(event->kind == PIXVET_TRACE_FIELD ? "" : colors->bold, out);
    column += fprintf(out, "%s", event->kind == PIXVET_TRACE_CHUNK ? "chunk " : "");
    column += write_untrusted(out, event->name);
    if (event->kind == PIXVET_TRACE_CHUNK)
        column += fprintf(out, ", %" PRId64 " bytes", event->value);
    else if (event->kind == PIXVET_TRACE_FIELD)
        column += write_value(out, event);
    fputs(colors->reset, out);
    end_line(out, colors, column, event->clause);
}

static void write_verdict_line(const struct dump *dump, const struct pixvet_report *report)
{
    /* A check that had no memory to start has a finding that no trace has told. */
    for (size_t i = 0; !dump->told_incomplete && i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule->incomplete)
            write_finding_line(dump, pixvet_report_finding(report, i));
    fprintf(dump->out, "%s: ", pixvet_verdict_name(report->verdict));
    put_plain(dump->out, dump->path);
    if (report->format != PIXVET_FORMAT_UNKNOWN)
        fprintf(dump->out, ", %s", pixvet_format_name(report->format));
    write_dimensions(dump->out, report);
    fputc('\n', dump->out);
}

/* ---- JSON: a tree of nodes ---- */

static void write_node(const struct dump *dump, const struct pixvet_trace_event *event)
{
    static const char *const kinds[] = {[PIXVET_TRACE_CHUNK] = "chunk",
                                        [PIXVET_TRACE_GROUP] = "group",
                                        [PIXVET_TRACE_FIELD] = "field",
                                        [PIXVET_TRACE_FINDING] = "finding"};
    FILE *out = dump->out;
    fprintf(out, "%s\n  %*s{\"kind\": \"%s\"", dump->scope_is_empty ? "" : ",", dump->open_scopes,
            "", kinds[event->kind]);
    write_json_string(out, "name", event->name);
    write_json_index(out, "offset", event->offset);
    write_json_index(out, "bit", event->bit);
    if (event->clause)
        fprintf(out, ", \"clause\": {\"spec\": \"%s\", \"section\": \"%s\"}", event->clause->spec,
                event->clause->section);
    else
        fputs(", \"clause\": null", out);

    if (event->kind == PIXVET_TRACE_FINDING) {
        fputs(", \"finding\": ", out);
        write_json_finding(out, event->finding, false);
        fputc('}', out);
    } else if (event->kind != PIXVET_TRACE_FIELD) {
        if (event->kind == PIXVET_TRACE_CHUNK)
            write_json_index(out, "size", event->value);
        fputs(", \"children\": [", out);
    } else if (event->text) {
        write_json_string(out, "value", event->text);
        fputc('}', out);
    } else {
        fprintf(out, ", \"value\": %" PRId64 "}", event->value);
    }
}

/* ---- Both ---- */

static void close_scope(struct dump *dump)
{
    if (dump->json)
        fputs("]}", dump->out);
    dump->open_scopes--;
    dump->scope_is_empty = false;
}

void dump_begin(struct dump *dump, const char *path)
{
    dump->path = path;
    dump->open_scopes = 0;
    dump->scope_is_empty = true;
    dump->told_incomplete = false;
    if (dump->json) {
        write_json_opening(dump->out);
        fputs(",\n \"trace\": [", dump->out);
    } else {
        fprintf(dump->out, "%*s  %-*sclause\n", POSITION_WIDTH, "byte.bit",
                CLAUSE_COLUMN - POSITION_WIDTH, "field");
    }
}

void dump_event(void *user, const struct pixvet_trace_event *event)
{
    struct dump *dump = user;
    if (event->kind == PIXVET_TRACE_END) {
        close_scope(dump);
        return;
    }
    if (dump->json)
        write_node(dump, event);
    else if (event->kind == PIXVET_TRACE_FINDING)
        write_finding_line(dump, event->finding);
    else
        write_event_line(dump, event);

    const bool opens = event->kind == PIXVET_TRACE_CHUNK || event->kind == PIXVET_TRACE_GROUP;
    dump->open_scopes += opens;
    dump->scope_is_empty = opens;
    if (event->kind == PIXVET_TRACE_FINDING)
        dump->told_incomplete |= event->finding->rule->incomplete;
}

void dump_end(struct dump *dump, const struct pixvet_report *report)
{
    while (dump->open_scopes > 0)
        close_scope(dump);
    if (!dump->json) {
        write_verdict_line(dump, report);
        return;
    }
    fputs("],\n \"file\": ", dump->out);
    write_json_record(dump->out, &(struct file_record){.path = dump->path, .report = report});
    fputs("}\n", dump->out);
}
