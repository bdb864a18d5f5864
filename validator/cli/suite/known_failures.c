#include "suite/known_failures.h"

#include <stdlib.h>
#include <string.h>

#include "common/source.h"
#include "parse/lines.h"
#include "suite/files.h"

#define VERSION_LINE "pixvet-suite-baseline 1"

/* In a name, spaces, '%', '#' and what is not printable ASCII are written as %XX. */
static char *entry_of(enum score score, const char *name)
{
    const size_t capacity = strlen(score_name(score)) + 3 * strlen(name) + 2;
    char *entry = heap_array(capacity, 1);
    size_t length = (size_t)snprintf(entry, capacity, "%s ", score_name(score));
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++) {
        if (*byte > ' ' && *byte < 0x7f && !strchr("%#", *byte))
            entry[length++] = (char)*byte;
        else
            length += (size_t)snprintf(entry + length, capacity - length, "%%%02X", *byte);
    }
    return entry;
}

static bool parse_entry(char *line, struct strings *entries, struct problem *problem)
{
    const char *outcome = take_word(&line), *name = take_word(&line);
    enum score score = 0;
    while (score < SCORE_COUNT && !(score_is_failure(score) && !strcmp(outcome, score_name(score))))
        score++;
    if (score == SCORE_COUNT)
        return fail(problem, "'%s' is not wrong-pixels, refused, crash, hang or accepted", outcome);
    if (!*name || *line)
        return fail(problem, "it should hold an outcome and the name of a case");
    strings_add(entries, heap_format("%s %s", outcome, name));
    return true;
}

bool parse_known_failures(const char *text, size_t size, struct strings *entries,
                          struct problem *problem)
{
    struct lines lines;
    if (!lines_open(&lines, text, size, problem))
        return false;
    char *line = lines_next(&lines);
    bool ok = (line && !strcmp(line, VERSION_LINE)) ||
              fail(problem, "its first line is not '" VERSION_LINE "'");
    while (ok && (line = lines_next(&lines)))
        ok = parse_entry(line, entries, problem) || fail_within(problem, "line %zu", lines.number);
    lines_close(&lines);
    sort_strings(entries);
    return ok;
}

bool load_known_failures(const char *path, struct strings *entries, struct problem *problem)
{
    size_t size;
    char *text = read_whole_file(path, SUITE_MAX_FILE_SIZE, &size, problem);
    const bool ok = text && parse_known_failures(text, size, entries, problem);
    free(text);
    return ok || fail_within(problem, "%s", path);
}

static bool is_listed(const struct strings *entries, enum score score, const char *name)
{
    char *entry = entry_of(score, name);
    const bool listed = has_string(entries, entry);
    free(entry);
    return listed;
}

size_t mark_known_failures(const struct strings *entries, struct scorecard *card)
{
    size_t mended = 0;
    for (struct scored_case *scored = card->cases;
         entries->count && scored < card->cases + card->count; scored++) {
        scored->is_known = is_listed(entries, scored->score, scored->name);
        for (enum score score = 0; scored->score == SCORE_PASSED && score < SCORE_COUNT; score++)
            mended += is_listed(entries, score, scored->name);
    }
    return mended;
}

void write_known_failures(FILE *stream, struct scorecard *card)
{
    struct strings entries = {0};
    for (struct scored_case *scored = card->cases; scored < card->cases + card->count; scored++) {
        scored->is_known = score_is_failure(scored->score);
        if (scored->is_known)
            strings_add(&entries, entry_of(scored->score, scored->name));
    }
    sort_strings(&entries);
    fputs(VERSION_LINE "\n", stream);
    for (size_t i = 0; i < entries.count; i++)
        fprintf(stream, "%s\n", entries.items[i]);
    strings_free(&entries);
}
