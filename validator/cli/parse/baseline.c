#include "parse/baseline.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"
#include "parse/policy.h"
#include "parse/values.h"

#define MAGIC "pixvet-baseline"
#define VERSION "1"

static int compare_entries(const void *left, const void *right)
{
    const struct baseline_entry *a = left, *b = right;
    const int order = strcmp(a->path, b->path);
    return order ? order : strcmp(a->rule->id, b->rule->id);
}

/* Of repeated entries, as a merge or a file named twice leaves them, the largest count stands. */
static void sort_entries(struct baseline *baseline)
{
    if (baseline->count == 0)
        return;
    qsort(baseline->entries, baseline->count, sizeof *baseline->entries, compare_entries);
    size_t last = 0;
    for (size_t i = 1; i < baseline->count; i++) {
        const struct baseline_entry entry = baseline->entries[i];
        if (compare_entries(&baseline->entries[last], &entry) != 0) {
            baseline->entries[++last] = entry;
            continue;
        }
        if (entry.count > baseline->entries[last].count)
            baseline->entries[last].count = entry.count;
        free(entry.path);
    }
    baseline->count = last + 1;
}

void baseline_add(struct baseline *baseline, const char *path, const struct pixvet_rule *rule,
                  uint64_t count)
{
    baseline->entries = heap_reserve(baseline->entries, &baseline->capacity, baseline->count + 1,
                                     sizeof *baseline->entries);
    baseline->entries[baseline->count++] = (struct baseline_entry){heap_string(path), rule, count};
}

uint64_t baseline_count(const struct baseline *baseline, const char *path,
                        const struct pixvet_rule *rule)
{
    if (baseline->count == 0)
        return 0;
    const struct baseline_entry key = {(char *)path, rule, 0};
    const struct baseline_entry *entry =
        bsearch(&key, baseline->entries, baseline->count, sizeof key, compare_entries);
    return entry ? entry->count : 0;
}

static bool unescape(char *path, struct problem *problem)
{
    char *out = path;
    for (const char *in = path; *in; in++) {
        if (*in != '%') {
            *out++ = *in;
            continue;
        }
        const bool is_hex = isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2]);
        const long byte = is_hex ? strtol((const char[]){in[1], in[2], '\0'}, NULL, 16) : 0;
        if (byte == 0)
            return fail(problem, "a %% in a path must begin an escape from %%01 to %%FF");
        *out++ = (char)byte;
        in += 2;
    }
    *out = '\0';
    return true;
}

static bool parse_entry(char *line, struct baseline *baseline, struct problem *problem)
{
    char *path = take_word(&line);
    const char *id = take_word(&line), *digits = take_word(&line);
    if (!*digits || *line)
        return fail(problem, "expected a path, a rule and a count");
    const struct pixvet_rule *rule;
    uint64_t count;
    if (!unescape(path, problem) || !parse_waivable_rule(id, &rule, problem) ||
        !parse_number(digits, 0, UINT64_MAX, &count, problem))
        return false;
    baseline_add(baseline, path, rule, count);
    return true;
}

static bool parse_version(char *line, struct problem *problem)
{
    if (!line || strcmp(take_word(&line), MAGIC) != 0)
        return fail(problem, "a baseline starts with '" MAGIC " " VERSION
                             "'; make one with --write-baseline");
    return strcmp(line, VERSION) == 0 ||
           fail(problem, "this pixvet reads baselines of version " VERSION ", not '%s'", line);
}

bool parse_baseline(const char *text, size_t size, struct baseline *baseline,
                    struct problem *problem)
{
    struct lines lines;
    bool ok = lines_open(&lines, text, size, problem) && parse_version(lines_next(&lines), problem);
    for (char *line; ok && (line = lines_next(&lines));)
        ok = parse_entry(line, baseline, problem) || fail_within(problem, "line %zu", lines.number);
    lines_close(&lines);
    sort_entries(baseline);
    return ok;
}

void baseline_write(struct baseline *baseline, FILE *out)
{
    sort_entries(baseline);
    fputs(MAGIC " " VERSION "\n", out);
    for (size_t i = 0; i < baseline->count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        for (const unsigned char *byte = (unsigned char *)entry->path; *byte; byte++) {
            if (*byte > ' ' && *byte <= '~' && *byte != '%' && *byte != '#')
                fputc(*byte, out);
            else
                fprintf(out, "%%%02X", *byte);
        }
        fprintf(out, " %s %" PRIu64 "\n", entry->rule->id, entry->count);
    }
}

void baseline_free(struct baseline *baseline)
{
    for (size_t i = 0; i < baseline->count; i++)
        free(baseline->entries[i].path);
    free(baseline->entries);
    *baseline = (struct baseline){0};
}
