/* One JSON document for the whole run. */
#include "reports/formats/format.h"
#include "reports/json/values.h"

static void head(struct report_writer *writer)
{
    json_open_versioned(&writer->json);
    json_break(&writer->json, 1);
    json_array(&writer->json, "files");
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    struct json json = json_document(out);
    json_break(&json, 2);
    json_record(&json, NULL, outline->record);
}

static void write_rule_counts(struct report_writer *writer)
{
    struct json *json = &writer->json;
    json_break(json, 1);
    json_object(json, "rules");
    for (const struct pixvet_rule *rule = NULL; (rule = next_commonest_rule(writer, rule));) {
        const struct rule_tally *tally = &writer->rules[rule_index(rule)];
        json_break(json, 2);
        json_object(json, rule->id);
        json_count(json, "findings", tally->findings);
        json_count(json, "waived", tally->waived);
        json_count(json, "files", tally->files);
        json_close(json);
    }
    json_close(json);
}

static void tail(struct report_writer *writer)
{
    struct json *json = &writer->json;
    json_close(json);
    json_break(json, 1);
    json_object(json, "summary");
    for (enum pixvet_verdict verdict = PIXVET_VALID; verdict <= PIXVET_UNDECIDED; verdict++)
        json_count(json, pixvet_verdict_name(verdict), writer->totals.verdicts[verdict]);
    json_close(json);
    json_object(json, "repairable");
    for (enum pixvet_repair repair = PIXVET_REPAIR_SAFE; repair <= PIXVET_REPAIR_UNSAFE; repair++)
        json_count(json, pixvet_repair_name(repair), writer->totals.repairable[repair]);
    json_close(json);
    if (writer->settings->group_by_rule) {
        json_break(json, 1);
        json_triage(json, "groups", &writer->triage);
    }
    if (writer->settings->rule_counts)
        write_rule_counts(writer);
    json_end(json);
}

const struct report_format json_format = {.name = "json",
                                          .extensions = {".json"},
                                          .render = render,
                                          .head = head,
                                          .add = add_json_elements,
                                          .tail = tail};
