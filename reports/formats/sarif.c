/* SARIF 2.1.0, with what GitHub code scanning asks for. The rules follow the results. */
#include "reports/formats/format.h"
#include "reports/json_values.h"
#include "reports/wording.h"

static void head(struct report_writer *writer)
{
    fputs("{\"$schema\": \"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
          "sarif-schema-2.1.0.json\",\n \"version\": \"2.1.0\",\n \"runs\": [{\"results\": [",
          writer->out);
}

/* Up to the inside of the message's string. SARIF's levels have the names of our severities. */
static void begin_result(FILE *out, const struct pixvet_rule *rule, bool first)
{
    fprintf(out, "%s\n  {\"ruleId\": \"%s\", \"level\": \"%s\", \"message\": {\"text\": \"",
            first ? "" : ",", rule->id, pixvet_severity_name(rule->severity));
}

/* GitHub drops a result that has no line, so every one is on line 1. */
static void end_result(FILE *out, const char *path, int64_t offset, bool waived)
{
    fputs("\"}, \"locations\": [{\"physicalLocation\": {\"artifactLocation\": {\"uri\": \"", out);
    fputs(path[0] == '/' ? "file://" : "", out);
    put_uri_path(out, path);
    fputs("\"}, \"region\": {\"startLine\": 1", out);
    if (offset >= 0)
        write_json_index(out, "byteOffset", offset);
    fprintf(out, "}}}], \"suppressions\": [%s]}", waived ? "{\"kind\": \"external\"}" : "");
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_result(out, finding->rule, i == 0);
        write_description(out, put_sarif_message, "\\n", finding, record_waived(record, i));
        end_result(out, path, finding->offset, record_waived(record, i));
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_result(out, omission.rule, false);
        write_omission(out, &omission);
        end_result(out, path, PIXVET_NONE, omission.waived >= omission.count);
    }
}

static void write_rule(FILE *out, const struct pixvet_rule *rule)
{
    fprintf(out, "\n  {\"id\": \"%s\", \"shortDescription\": {\"text\": \"", rule->id);
    put_sarif_message(out, rule->summary);
    fputs("\"}, \"fullDescription\": {\"text\": \"", out);
    put_sarif_message(out, rule->summary);
    if (rule->clause) {
        fputs(". See ", out);
        write_clause(out, put_sarif_message, rule->clause);
    }
    fputs(".\"}, \"help\": {\"text\": \"", out);
    put_sarif_message(out, rule->remedy);
    fputs("\"}", out);
    if (rule->clause)
        write_json_string(out, "helpUri", rule->clause->url);
    fprintf(out, ", \"defaultConfiguration\": {\"level\": \"%s\"}}",
            pixvet_severity_name(rule->severity));
}

static void tail(struct report_writer *writer)
{
    FILE *out = writer->out;
    fprintf(out, "],\n \"invocations\": [{\"executionSuccessful\": %s}],\n",
            json_bool(writer->totals.incomplete == 0));
    fputs(" \"tool\": {\"driver\": {\"name\": \"pixvet\"", out);
    write_json_string(out, "semanticVersion", pixvet_version());
    fputs(", \"rules\": [", out);
    const char *separator = "";
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        if (writer->rules[i].findings == 0)
            continue;
        fputs(separator, out);
        write_rule(out, pixvet_rule_at(i));
        separator = ",";
    }
    fputs("]}}}]}\n", out);
}

const struct report_format sarif_format = {
    .name = "sarif", .separator = ",", .render = render, .head = head, .tail = tail};
