/* GitLab's Code Quality report. */
#include <inttypes.h>
#include <string.h>

#include "reports/formats/format.h"
#include "reports/json_values.h"
#include "reports/wording.h"

/* 64-bit FNV-1a, continued over a string and its terminator. */
static uint64_t hash_string(uint64_t hash, const char *text)
{
    for (size_t i = 0, size = strlen(text) + 1; i < size; i++)
        hash = (hash ^ (unsigned char)text[i]) * UINT64_C(0x100000001b3);
    return hash;
}

/*
 * GitLab matches findings between branches by fingerprint. It depends on the path, the rule and
 * how many findings of that rule come earlier in the file, and so outlasts a change of offsets or
 * of wording.
 */
static void write_fingerprint(FILE *out, const struct file_record *record, const char *path,
                              const struct pixvet_rule *rule, size_t index)
{
    const size_t ordinal = record_count_before(record, rule, index);
    const uint64_t hash = hash_string(hash_string(UINT64_C(0xcbf29ce484222325), path), rule->id);
    fprintf(out, ", \"fingerprint\": \"%016" PRIx64 "%08zx\"", hash, ordinal);
}

/* Up to the inside of the description's string. index is that of the finding in the record. */
static void begin_issue(FILE *out, const struct file_record *record, const char *path,
                        const struct pixvet_rule *rule, size_t index, bool waived)
{
    static const char *const severities[] = {
        [PIXVET_NOTE] = "info", [PIXVET_WARNING] = "minor", [PIXVET_ERROR] = "major"};
    fprintf(out, "%s\n {\"type\": \"issue\", \"check_name\": \"%s\"", index > 0 ? "," : "",
            rule->id);
    write_json_string(out, "severity", severities[waived ? PIXVET_NOTE : rule->severity]);
    write_fingerprint(out, record, path, rule, index);
    fputs(", \"location\": {\"lines\": {\"begin\": 1}", out);
    write_json_string(out, "path", path);
    fputs("}, \"description\": \"", out);
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    const char *path = repository_path(settings, record->path);
    const size_t count = record_finding_count(record);
    for (size_t i = 0; i < count; i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_issue(out, record, path, finding->rule, i, record_waived(record, i));
        write_description(out, put_json_display, "; ", finding, record_waived(record, i));
        fputs("\"}", out);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_issue(out, record, path, omission.rule, count, omission.waived >= omission.count);
        write_omission(out, &omission);
        fputs("\"}", out);
    }
}

static void head(struct report_writer *writer)
{
    fputc('[', writer->out);
}

static void tail(struct report_writer *writer)
{
    fputs("]\n", writer->out);
}

const struct report_format gitlab_format = {
    .name = "gitlab", .separator = ",", .render = render, .head = head, .tail = tail};
