#include "reports/json_values.h"

#include <inttypes.h>

#include "reports/escape.h"

const char *json_bool(bool value)
{
    return value ? "true" : "false";
}

void write_json_opening(FILE *out)
{
    fprintf(out, "{\"schema\": 1, \"version\": \"%s\"", pixvet_version());
}

void write_json_index(FILE *out, const char *key, int64_t value)
{
    if (value < 0)
        fprintf(out, ", \"%s\": null", key);
    else
        fprintf(out, ", \"%s\": %" PRId64, key, value);
}

void write_json_string(FILE *out, const char *key, const char *value)
{
    fprintf(out, ", \"%s\": ", key);
    put_json(out, value);
}

void write_json_clause(FILE *out, const struct pixvet_clause *clause)
{
    if (!clause) {
        fputs("null", out);
        return;
    }
    fprintf(out, "{\"spec\": \"%s\"", clause->spec);
    write_json_string(out, "section", clause->section);
    write_json_string(out, "title", clause->title);
    write_json_string(out, "url", clause->url);
    fputc('}', out);
}

/* Only the members that apply. */
static void write_context(FILE *out, const struct pixvet_finding *finding)
{
    const struct {
        const char *key;
        const char *text;
        int64_t index;
    } members[] = {
        {"chunk", finding->chunk, PIXVET_NONE},
        {"image", finding->image, PIXVET_NONE},
        {"frame", NULL, finding->frame},
        {"pass", NULL, finding->pass},
        {"row", NULL, finding->row},
        {"column", NULL, finding->column},
    };
    const char *separator = "";
    fputs(", \"context\": {", out);
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        if (!members[i].text && members[i].index < 0)
            continue;
        fprintf(out, "%s\"%s\": ", separator, members[i].key);
        if (members[i].text)
            put_json(out, members[i].text);
        else
            fprintf(out, "%" PRId64, members[i].index);
        separator = ", ";
    }
    fputc('}', out);
}

void write_json_finding(FILE *out, const struct pixvet_finding *finding, bool waived)
{
    const struct pixvet_rule *rule = finding->rule;
    fprintf(out, "{\"rule\": \"%s\"", rule->id);
    write_json_string(out, "severity", pixvet_severity_name(rule->severity));
    write_json_string(out, "message", finding->message);
    write_json_string(out, "help", rule->remedy);
    fputs(", \"clause\": ", out);
    write_json_clause(out, rule->clause);
    write_json_index(out, "offset", finding->offset);
    write_json_index(out, "bit", finding->bit);
    write_context(out, finding);
    fputs(waived ? ", \"waived\": true}" : "}", out);
}

/* A JSON string cannot hold bytes that are not UTF-8, so such a path is also given exactly. */
static void write_path(FILE *out, const char *path)
{
    fputs("\"path\": ", out);
    put_json(out, path);
    if (is_utf8(path))
        return;
    fputs(", \"path_hex\": \"", out);
    for (; *path; path++)
        fprintf(out, "%02x", (unsigned char)*path);
    fputc('"', out);
}

/* Nothing, if there is nothing to count. */
static void write_omitted(FILE *out, const struct file_record *record, bool waived_only)
{
    bool open = false;
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        const uint64_t count = waived_only ? omission.waived : omission.count;
        if (count == 0)
            continue;
        if (!open)
            fprintf(out, ", \"%s\": {", waived_only ? "omitted_waived" : "omitted");
        fprintf(out, "%s\"%s\": %" PRIu64, open ? ", " : "", omission.rule->id, count);
        open = true;
    }
    if (open)
        fputc('}', out);
}

void write_json_record(FILE *out, const struct file_record *record)
{
    const struct pixvet_report *report = record->report;
    fputc('{', out);
    write_path(out, record->path);
    write_json_string(out, "format", pixvet_format_name(report->format));
    write_json_string(out, "verdict", pixvet_verdict_name(report->verdict));
    fprintf(out, ", \"complete\": %s", json_bool(report->complete));
    write_json_index(out, "width", report->width);
    write_json_index(out, "height", report->height);
    if (report->frame_count > 0)
        fprintf(out, ", \"frames\": %" PRIu64, report->frame_count);
    fputs(", \"findings\": [", out);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        fputs(i > 0 ? ", " : "", out);
        write_json_finding(out, record_finding(record, i), record_waived(record, i));
    }
    fputc(']', out);
    write_omitted(out, record, false);
    write_omitted(out, record, true);
    fputc('}', out);
}
