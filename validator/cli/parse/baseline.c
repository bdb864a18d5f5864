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
#define VERSION "2"
#define OLD_VERSION "1"

static int compare_entries(const void *left, const void *right)
{
    const struct baseline_entry *a = left, *b = right;
    const int order = strcmp(a->path, b->path);
    return order ? order : strcmp(a->rule->id, b->rule->id);
}

/* Of repeated entries, as a merge or a file named twice leaves them, the largest count stands. */
void baseline_sort(struct baseline *baseline)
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

static struct baseline_entry *append(struct baseline *baseline, struct baseline_entry entry)
{
    baseline->entries =
        heap_reserve(baseline->entries, &baseline->capacity, baseline->count + 1, sizeof entry);
    baseline->entries[baseline->count] = entry;
    return &baseline->entries[baseline->count++];
}

struct baseline_entry *baseline_add(struct baseline *baseline, const char *path,
                                    const struct pixvet_rule *rule, uint64_t count)
{
    return append(baseline,
                  (struct baseline_entry){.path = heap_string(path), .rule = rule, .count = count});
}

void baseline_absorb(struct baseline *to, struct baseline *from)
{
    for (size_t i = 0; i < from->count; i++)
        append(to, from->entries[i]);
    from->count = 0;
    baseline_free(from);
}

const struct baseline_entry *baseline_entries_of(const struct baseline *baseline, const char *path,
                                                 size_t *count)
{
    size_t first = 0;
    for (size_t end = baseline->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (strcmp(baseline->entries[middle].path, path) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    *count = 0;
    while (first + *count < baseline->count &&
           strcmp(baseline->entries[first + *count].path, path) == 0)
        ++*count;
    return *count ? &baseline->entries[first] : NULL;
}

const struct baseline_entry *baseline_find(const struct baseline *baseline, const char *path,
                                           const struct pixvet_rule *rule)
{
    size_t count;
    const struct baseline_entry *entries = baseline_entries_of(baseline, path, &count);
    for (size_t i = 0; i < count; i++) {
        if (entries[i].rule == rule)
            return &entries[i];
    }
    return NULL;
}

uint64_t baseline_count(const struct baseline *baseline, const char *path,
                        const struct pixvet_rule *rule)
{
    const struct baseline_entry *entry = baseline_find(baseline, path, rule);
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
    const char *fingerprint = baseline->has_fingerprints ? take_word(&line) : "";
    if (!*digits || *line)
        return fail(problem, "expected a path, a rule and a count");
    const size_t length = strlen(fingerprint);
    if (length &&
        (length != FINGERPRINT_DIGITS || fingerprint[strspn(fingerprint, "0123456789abcdef")]))
        return fail(problem, "'%s' is not a fingerprint, which has %d digits from 0 to f",
                    fingerprint, FINGERPRINT_DIGITS);
    const struct pixvet_rule *rule;
    uint64_t count;
    if (!unescape(path, problem) || !parse_waivable_rule(id, &rule, problem) ||
        !parse_number(digits, 0, UINT64_MAX, &count, problem))
        return false;
    memcpy(baseline_add(baseline, path, rule, count)->fingerprint.hex, fingerprint, length + 1);
    return true;
}

static bool parse_version(char *line, struct baseline *baseline, struct problem *problem)
{
    if (!line || strcmp(take_word(&line), MAGIC) != 0)
        return fail(problem, "a baseline starts with '" MAGIC " " VERSION
                             "'; make one with --write-baseline");
    baseline->has_fingerprints = strcmp(line, VERSION) == 0;
    return baseline->has_fingerprints || strcmp(line, OLD_VERSION) == 0 ||
           fail(problem,
                "this pixvet reads baselines of version " OLD_VERSION " or " VERSION ", not '%s'",
                line);
}

bool parse_baseline(const char *text, size_t size, struct baseline *baseline,
                    struct problem *problem)
{
    struct lines lines;
    bool ok = lines_open(&lines, text, size, problem) &&
              parse_version(lines_next(&lines), baseline, problem);
    for (char *line; ok && (line = lines_next(&lines));)
        ok = parse_entry(line, baseline, problem) || fail_within(problem, "line %zu", lines.number);
    lines_close(&lines);
    baseline_sort(baseline);
    return ok;
}

void baseline_write(struct baseline *baseline, FILE *out)
{
    baseline_sort(baseline);
    fputs(MAGIC " " VERSION "\n", out);
    for (size_t i = 0; i < baseline->count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        for (const unsigned char *byte = (unsigned char *)entry->path; *byte; byte++) {
            if (*byte > ' ' && *byte <= '~' && *byte != '%' && *byte != '#')
                fputc(*byte, out);
            else
                fprintf(out, "%%%02X", *byte);
        }
        fprintf(out, " %s %" PRIu64 "%s%s\n", entry->rule->id, entry->count,
                *entry->fingerprint.hex ? " " : "", entry->fingerprint.hex);
    }
}

void baseline_free(struct baseline *baseline)
{
    for (size_t i = 0; i < baseline->count; i++)
        free(baseline->entries[i].path);
    free(baseline->entries);
    *baseline = (struct baseline){0};
}
