/* GitLab's Code Quality report. */
#include <inttypes.h>

#include "reports/formats/format.h"
#include "reports/hash.h"
#include "reports/wording.h"

/*
 * GitLab matches findings between branches by fingerprint. It depends on the path, the rule and
 * how many findings of that rule come earlier in the file, and so outlasts a change of offsets or
 * of wording.
 */
static void write_fingerprint(struct json *json, const char *path, const struct pixvet_rule *rule,
                              uint64_t rank)
{
    const uint64_t hash = hash_string(hash_string(HASH_START, path), rule->id);
    sink_printf(json_open_string(json, "fingerprint"), "%016" PRIx64 "%08" PRIx64, hash, rank);
    json_close_string(json);
}

/* Returns the sink of the description. */
static struct sink *begin_issue(struct json *json, const char *path, const struct pixvet_rule *rule,
                                uint64_t rank, bool waived)
{
    static const char *const severities[] = {
        [PIXVET_NOTE] = "info", [PIXVET_WARNING] = "minor", [PIXVET_ERROR] = "major"};
    json_break(json, 1);
    json_object(json, NULL);
    json_string(json, "type", "issue");
    json_string(json, "check_name", rule->id);
    json_string(json, "severity", severities[waived ? PIXVET_NOTE : rule->severity]);
    write_fingerprint(json, path, rule, rank);
    json_object(json, "location");
    json_object(json, "lines");
    json_integer(json, "begin", 1);
    json_close(json);
    json_string(json, "path", path);
    json_close(json);
    return json_open_string(json, "description");
}

static void end_issue(struct json *json)
{
    json_close_string(json);
    json_close(json);
}

static uint64_t count_listed(const struct file_record *record, const struct pixvet_rule *rule)
{
    uint64_t count = 0;
    for (size_t i = 0; i < record_finding_count(record); i++)
        count += record_finding(record, i)->rule == rule;
    return count;
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    struct json json = json_document(out);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        const bool waived = record_waived(record, i);
        write_description(begin_issue(&json, path, finding->rule, record->ranks[i], waived),
                          escape_plain, "; ", finding, waived);
        end_issue(&json);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        write_omission(begin_issue(&json, path, omission.rule, count_listed(record, omission.rule),
                                   omission.waived >= omission.count),
                       &omission);
        end_issue(&json);
    }
}

static void head(struct report_writer *writer)
{
    json_array(&writer->json, NULL);
}

static void tail(struct report_writer *writer)
{
    json_end(&writer->json);
}

const struct report_format gitlab_format = {
    .name = "gitlab", .render = render, .head = head, .add = add_json_elements, .tail = tail};
