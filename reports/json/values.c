#include "reports/json/values.h"

#include "reports/escape.h"

void json_open_versioned(struct json *json)
{
    json_object(json, NULL);
    json_integer(json, "schema", 1);
    json_string(json, "version", pixvet_version());
}

/* A JSON string cannot hold bytes that are not UTF-8, so such a path is also given exactly. */
void json_path(struct json *json, const char *path)
{
    json_string(json, "path", path);
    if (is_utf8(path))
        return;
    struct sink *hex = json_open_string(json, "path_hex");
    for (; *path; path++)
        sink_printf(hex, "%02x", (unsigned char)*path);
    json_close_string(json);
}

void json_clause(struct json *json, const char *key, const struct pixvet_clause *clause)
{
    if (!clause) {
        json_null(json, key);
        return;
    }
    json_object(json, key);
    json_string(json, "spec", clause->spec);
    json_string(json, "section", clause->section);
    json_string(json, "title", clause->title);
    json_string(json, "url", clause->url);
    json_close(json);
}

static void write_if_known(struct json *json, const char *key, int64_t value)
{
    if (value >= 0)
        json_integer(json, key, value);
}

/* Only the members that apply. */
static void write_context(struct json *json, const struct pixvet_finding *finding)
{
    json_object(json, "context");
    if (finding->chunk)
        json_string(json, "chunk", finding->chunk);
    if (finding->image)
        json_string(json, "image", finding->image);
    write_if_known(json, "frame", finding->frame);
    write_if_known(json, "partition", finding->partition);
    write_if_known(json, "macroblock", finding->macroblock);
    write_if_known(json, "pass", finding->pass);
    write_if_known(json, "row", finding->row);
    write_if_known(json, "column", finding->column);
    json_close(json);
}

void json_finding(struct json *json, const char *key, const struct pixvet_finding *finding,
                  bool waived)
{
    const struct pixvet_rule *rule = finding->rule;
    json_object(json, key);
    json_string(json, "rule", rule->id);
    json_string(json, "severity", pixvet_severity_name(rule->severity));
    json_string(json, "message", finding->message);
    json_string(json, "help", finding_help(finding));
    json_clause(json, "clause", rule->clause);
    json_index(json, "offset", finding->offset);
    json_index(json, "bit", finding->bit);
    json_index(json, "length", finding->length);
    write_context(json, finding);
    json_bool(json, "echo", finding->echo);
    json_string(json, "repair", pixvet_repair_name(rule->repair));
    if (waived)
        json_bool(json, "waived", true);
    json_close(json);
}

static void write_cause(struct json *json, const struct pixvet_cause *cause)
{
    if (!cause) {
        json_null(json, "cause");
        return;
    }
    json_object(json, "cause");
    json_string(json, "kind", cause->kind);
    json_string(json, "message", cause->message);
    json_string(json, "help", cause->help);
    json_index(json, "offset", cause->offset);
    json_index(json, "size", cause->size);
    json_close(json);
}

/* Nothing, if there is nothing to count. */
static void write_omitted(struct json *json, const struct file_record *record, bool waived_only)
{
    bool open = false;
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        const uint64_t count = waived_only ? omission.waived : omission.count;
        if (count == 0)
            continue;
        if (!open)
            json_object(json, waived_only ? "omitted_waived" : "omitted");
        json_count(json, omission.rule->id, count);
        open = true;
    }
    if (open)
        json_close(json);
}

void json_record(struct json *json, const char *key, const struct file_record *record)
{
    const struct pixvet_report *report = record->report;
    json_object(json, key);
    json_path(json, record->path);
    json_string(json, "format", pixvet_format_name(report->format));
    json_string(json, "verdict", pixvet_verdict_name(report->verdict));
    json_bool(json, "complete", report->complete);
    json_index(json, "width", report->width);
    json_index(json, "height", report->height);
    if (report->frame_count > 0)
        json_count(json, "frames", report->frame_count);
    write_if_known(json, "loop_count", report->loop_count);
    json_string(json, "pixels", pixvet_pixels_name(report->pixels));
    write_cause(json, report->cause);
    json_array(json, "findings");
    for (size_t i = 0; i < record_finding_count(record); i++)
        json_finding(json, NULL, record_finding(record, i), record_waived(record, i));
    json_close(json);
    write_omitted(json, record, false);
    write_omitted(json, record, true);
    json_close(json);
}

static void write_rule(struct json *json, const struct pixvet_rule *rule)
{
    json_object(json, NULL);
    json_string(json, "id", rule->id);
    json_string(json, "severity", pixvet_severity_name(rule->severity));
    json_string(json, "summary", rule->summary);
    json_clause(json, "clause", rule->clause);
    json_string(json, "help", rule->remedy);
    json_bool(json, "pixels_survive", rule->pixels_survive);
    json_string(json, "repair", pixvet_repair_name(rule->repair));
    json_close(json);
}

void json_catalogue(struct json *json)
{
    json_object(json, NULL);
    json_array(json, "rules");
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        json_break(json, 1);
        write_rule(json, pixvet_rule_at(i));
    }
    json_close(json);
    json_close(json);
}
