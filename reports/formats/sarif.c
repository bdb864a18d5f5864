/* SARIF 2.1.0, with what GitHub code scanning asks for. The rules follow the results. */
#include "reports/formats/format.h"
#include "reports/wording.h"

static void head(struct report_writer *writer)
{
    struct json *json = &writer->json;
    json_object(json, NULL);
    json_string(json, "$schema",
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                "sarif-schema-2.1.0.json");
    json_break(json, 1);
    json_string(json, "version", "2.1.0");
    json_break(json, 1);
    json_array(json, "runs");
    json_object(json, NULL);
    json_array(json, "results");
}

/* Returns the sink of the message's text. */
static struct sink *begin_message(struct json *json, const char *key)
{
    json_object(json, key);
    return json_open_string(json, "text");
}

static void end_message(struct json *json)
{
    json_close_string(json);
    json_close(json);
}

/* Returns the sink of the message's text. SARIF's levels have the names of our severities. */
static struct sink *begin_result(struct json *json, const struct pixvet_rule *rule)
{
    json_break(json, 2);
    json_object(json, NULL);
    json_string(json, "ruleId", rule->id);
    json_string(json, "level", pixvet_severity_name(rule->severity));
    return begin_message(json, "message");
}

/* GitHub drops a result that has no line, so every one is on line 1. */
static void write_location(struct json *json, const char *path, int64_t offset)
{
    json_object(json, NULL);
    json_object(json, "physicalLocation");
    json_object(json, "artifactLocation");
    struct sink *uri = json_open_string(json, "uri");
    sink_text(uri, path[0] == '/' ? "file://" : "");
    escape_uri_path(uri, path);
    json_close_string(json);
    json_close(json);
    json_object(json, "region");
    json_integer(json, "startLine", 1);
    if (offset >= 0)
        json_integer(json, "byteOffset", offset);
    json_close(json);
    json_close(json);
    json_close(json);
}

static void end_result(struct json *json, const char *path, int64_t offset, bool waived)
{
    end_message(json);
    json_array(json, "locations");
    write_location(json, path, offset);
    json_close(json);
    json_array(json, "suppressions");
    if (waived) {
        json_object(json, NULL);
        json_string(json, "kind", "external");
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    struct json json = json_document(out);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        write_description(begin_result(&json, finding->rule), escape_sarif_message, "\n", finding,
                          record_waived(record, i));
        end_result(&json, path, finding->offset, record_waived(record, i));
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        write_omission(begin_result(&json, omission.rule), &omission);
        end_result(&json, path, PIXVET_NONE, omission.waived >= omission.count);
    }
}

static void write_rule(struct json *json, const struct pixvet_rule *rule)
{
    json_break(json, 2);
    json_object(json, NULL);
    json_string(json, "id", rule->id);
    escape_sarif_message(begin_message(json, "shortDescription"), rule->summary);
    end_message(json);
    struct sink *description = begin_message(json, "fullDescription");
    escape_sarif_message(description, rule->summary);
    if (rule->clause) {
        sink_text(description, ". See ");
        write_clause(description, escape_sarif_message, rule->clause);
    }
    sink_char(description, '.');
    end_message(json);
    escape_sarif_message(begin_message(json, "help"), rule->remedy);
    end_message(json);
    if (rule->clause)
        json_string(json, "helpUri", rule->clause->url);
    json_object(json, "defaultConfiguration");
    json_string(json, "level", pixvet_severity_name(rule->severity));
    json_close(json);
    json_close(json);
}

static void write_invocation(struct report_writer *writer)
{
    struct json *json = &writer->json;
    json_break(json, 1);
    json_array(json, "invocations");
    json_object(json, NULL);
    json_bool(json, "executionSuccessful", writer->totals.incomplete == 0);
    json_close(json);
    json_close(json);
}

static void tail(struct report_writer *writer)
{
    struct json *json = &writer->json;
    json_close(json);
    write_invocation(writer);
    json_break(json, 1);
    json_object(json, "tool");
    json_object(json, "driver");
    json_string(json, "name", "pixvet");
    json_string(json, "semanticVersion", pixvet_version());
    json_array(json, "rules");
    for (size_t i = 0; i < pixvet_rule_count(); i++)
        if (writer->rules[i].findings > 0)
            write_rule(json, pixvet_rule_at(i));
    json_end(json);
}

const struct report_format sarif_format = {.name = "sarif",
                                           .extensions = {".sarif", ".sarif.json"},
                                           .render = render,
                                           .head = head,
                                           .add = add_json_elements,
                                           .tail = tail};
