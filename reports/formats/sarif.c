/* SARIF 2.1.0, with what GitHub code scanning asks for. The rules follow the results. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "reports/annotation.h"
#include "reports/formats/format.h"
#include "reports/wording.h"

/* GitHub refuses a whole run that has more. */
enum {
    MOST_RESULTS = 25000
};

/*
 * Errors are written as they come. Warnings and notes wait until it is known how much room is left.
 * Both here and in a rendered record, a result is a byte for its severity, its JSON and a zero
 * byte.
 */
struct sarif {
    uint64_t counts[PIXVET_ERROR + 1]; /* Of all results, kept or not. */
    uint64_t written;
    struct collected waiting[PIXVET_ERROR];
};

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

static void write_properties(struct json *json, const struct annotation *annotation)
{
    json_object(json, "properties");
    json_string(json, "pixels", pixvet_pixels_name(annotation->outline->record->report->pixels));
    if (annotation->is_cause)
        json_string(json, "cause", annotation->outline->cause->kind);
    json_close(json);
}

/* SARIF's levels have the names of our severities. */
static void write_result(struct json *json, const struct annotation *annotation)
{
    const struct pixvet_rule *rule = annotation->entry->rule;
    json_break(json, 2);
    json_object(json, NULL);
    json_string(json, "ruleId", rule->id);
    json_string(json, "level", pixvet_severity_name(rule->severity));
    write_annotation(begin_message(json, "message"), escape_sarif_message, "\n", annotation);
    end_message(json);
    json_array(json, "locations");
    write_location(json, repository_path(annotation->outline->record),
                   annotation_offset(annotation));
    json_close(json);
    json_array(json, "suppressions");
    json_close(json);
    write_properties(json, annotation);
    json_close(json);
}

/* GitHub ignores suppressions and would raise an alert, so a waived finding is never a result. */
static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    for (struct annotation annotation = {.outline = outline}; next_annotation(&annotation);) {
        if (entry_is_waived(annotation.entry))
            continue;
        struct json json = json_document(out);
        sink_char(out, (char)('0' + annotation.entry->rule->severity));
        write_result(&json, &annotation);
        sink_char(out, '\0');
    }
}

static void pass_result(struct report_writer *writer, const char *result)
{
    struct sarif *sarif = writer->state;
    if (sarif->written == MOST_RESULTS) {
        writer->totals.dropped++;
        return;
    }
    sarif->written++;
    json_splice(&writer->json, result + 1, strlen(result + 1));
}

static void add_result(struct report_writer *writer, const char *result)
{
    struct sarif *sarif = writer->state;
    const int severity = result[0] - '0';
    uint64_t as_grave = 0;
    for (int other = severity; other <= PIXVET_ERROR; other++)
        as_grave += sarif->counts[other];
    sarif->counts[severity]++;
    if (as_grave >= MOST_RESULTS) {
        writer->totals.dropped++;
    } else if (severity == PIXVET_ERROR) {
        pass_result(writer, result);
    } else {
        struct sink waiting = memory_sink(&sarif->waiting[severity]);
        sink_write(&waiting, result, strlen(result) + 1);
        sink_fail(writer->out, waiting.error);
    }
}

static void for_each_result(struct report_writer *writer, const struct collected *results,
                            void (*take)(struct report_writer *writer, const char *result))
{
    for (size_t at = 0; at < results->size; at += strlen(results->bytes + at) + 1)
        take(writer, results->bytes + at);
}

static void add(struct report_writer *writer, const struct rendered_record *rendered)
{
    for_each_result(writer, &rendered->text, add_result);
}

static void write_waiting(struct report_writer *writer, enum pixvet_severity severity)
{
    struct sarif *sarif = writer->state;
    for_each_result(writer, &sarif->waiting[severity], pass_result);
    free(sarif->waiting[severity].bytes);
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

static void write_drop_notice(struct report_writer *writer)
{
    const struct sarif *sarif = writer->state;
    struct json *json = &writer->json;
    json_array(json, "toolExecutionNotifications");
    json_object(json, NULL);
    json_string(json, "level", "warning");
    struct sink *text = begin_message(json, "message");
    sink_printf(text, "GitHub takes at most %d results, so these were dropped", MOST_RESULTS);
    uint64_t room = MOST_RESULTS;
    const char *separator = ":";
    for (int severity = PIXVET_ERROR; severity >= PIXVET_NOTE; severity--) {
        const uint64_t count = sarif->counts[severity], kept = count < room ? count : room;
        room -= kept;
        if (kept == count)
            continue;
        sink_printf(text, "%s %" PRIu64 " %s%s", separator, count - kept,
                    pixvet_severity_name((enum pixvet_severity)severity), plural(count - kept));
        separator = ",";
    }
    sink_text(text, ". The JSON report has them all.");
    end_message(json);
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
    if (writer->totals.dropped > 0)
        write_drop_notice(writer);
    json_close(json);
    json_close(json);
}

static void tail(struct report_writer *writer)
{
    struct json *json = &writer->json;
    write_waiting(writer, PIXVET_WARNING);
    write_waiting(writer, PIXVET_NOTE);
    json_close(json);
    write_invocation(writer);
    json_break(json, 1);
    json_object(json, "tool");
    json_object(json, "driver");
    json_string(json, "name", "pixvet");
    json_string(json, "semanticVersion", pixvet_version());
    json_array(json, "rules");
    for (size_t i = 0; i < pixvet_rule_count(); i++)
        if (writer->rules[i].findings > writer->rules[i].waived)
            write_rule(json, pixvet_rule_at(i));
    json_end(json);
}

const struct report_format sarif_format = {.name = "sarif",
                                           .extensions = {".sarif", ".sarif.json"},
                                           .render = render,
                                           .head = head,
                                           .state_size = sizeof(struct sarif),
                                           .add = add,
                                           .tail = tail};
