/* GitLab's Code Quality report. */
#include <inttypes.h>

#include "reports/annotation.h"
#include "reports/formats/format.h"
#include "reports/hash.h"

/*
 * GitLab matches findings between branches by fingerprint. It depends on the path, the rule and
 * how many findings of that rule come earlier in the file, and so outlasts a change of offsets or
 * of wording.
 */
static void write_fingerprint(struct json *json, const char *path, const char *id, uint64_t rank)
{
    const uint64_t hash = hash_string(hash_string(HASH_START, path), id);
    sink_printf(json_open_string(json, "fingerprint"), "%016" PRIx64 "%08" PRIx64, hash, rank);
    json_close_string(json);
}

static void write_location(struct json *json, const char *path)
{
    json_object(json, "location");
    json_object(json, "lines");
    json_integer(json, "begin", 1);
    json_close(json);
    json_string(json, "path", path);
    json_close(json);
}

static void write_issue(struct json *json, const char *path, const struct annotation *annotation)
{
    static const char *const severities[] = {
        [PIXVET_NOTE] = "info", [PIXVET_WARNING] = "minor", [PIXVET_ERROR] = "major"};
    const struct entry *entry = annotation->entry;
    json_break(json, 1);
    json_object(json, NULL);
    json_string(json, "type", "issue");
    json_string(json, "check_name", entry->rule->id);
    json_string(json, "severity",
                severities[entry_is_waived(entry) ? PIXVET_NOTE : entry->rule->severity]);
    write_fingerprint(json, path, entry->rule->id, entry->rank);
    write_location(json, path);
    write_annotation(json_open_string(json, "description"), escape_plain, "; ", annotation);
    json_close_string(json);
    json_close(json);
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    struct json json = json_document(out);
    for (struct annotation annotation = {.outline = outline}; next_annotation(&annotation);)
        write_issue(&json, repository_path(outline->record), &annotation);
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
