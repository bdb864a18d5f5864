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
static void write_fingerprint(FILE *out, const char *path, const struct pixvet_rule *rule,
                              uint64_t rank)
{
    const uint64_t hash = hash_string(hash_string(UINT64_C(0xcbf29ce484222325), path), rule->id);
    fprintf(out, ", \"fingerprint\": \"%016" PRIx64 "%08" PRIx64 "\"", hash, rank);
}

/* Up to the inside of the description's string. */
static void begin_issue(FILE *out, const char *path, const struct pixvet_rule *rule, uint64_t rank,
                        bool waived)
{
    static const char *const severities[] = {
        [PIXVET_NOTE] = "info", [PIXVET_WARNING] = "minor", [PIXVET_ERROR] = "major"};
    fprintf(out, "\n {\"type\": \"issue\", \"check_name\": \"%s\"", rule->id);
    write_json_string(out, "severity", severities[waived ? PIXVET_NOTE : rule->severity]);
    write_fingerprint(out, path, rule, rank);
    fputs(", \"location\": {\"lines\": {\"begin\": 1}", out);
    write_json_string(out, "path", path);
    fputs("}, \"description\": \"", out);
}

static uint64_t count_listed(const struct file_record *record, const struct pixvet_rule *rule)
{
    uint64_t count = 0;
    for (size_t i = 0; i < record_finding_count(record); i++)
        count += record_finding(record, i)->rule == rule;
    return count;
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    const size_t count = record_finding_count(record);
    for (size_t i = 0; i < count; i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        fputs(i > 0 ? "," : "", out);
        begin_issue(out, path, finding->rule, record->ranks[i], record_waived(record, i));
        write_description(out, put_json_display, "; ", finding, record_waived(record, i));
        fputs("\"}", out);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        fputc(',', out);
        begin_issue(out, path, omission.rule, count_listed(record, omission.rule),
                    omission.waived >= omission.count);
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
