#include "suite/manifest.h"

#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "parse/lines.h"
#include "parse/values.h"

/* Columns are found by name, so a manifest may have others. */
enum {
    COLUMN_FILE,
    COLUMN_FORMAT,
    COLUMN_VERDICT,
    COLUMN_SPEC,
    COLUMN_SECTION,
    COLUMN_REFUSE,
    COLUMN_PIXELS,
    COLUMN_DESCRIPTION,
    COLUMN_FRAMES, /* This one may be absent. */
    COLUMN_COUNT
};
static const char *const column_names[COLUMN_COUNT] = {
    "file", "format", "verdict", "spec", "section", "refuse", "pixels", "description", "frames"};

static char *keep(struct manifest *manifest, const char *text)
{
    char *copy = heap_string(text);
    strings_add(&manifest->storage, copy);
    return copy;
}

/* Cuts off the first cell; *rest becomes NULL after the last. */
static char *take_cell(char **rest)
{
    char *cell = *rest, *tab = strchr(cell, '\t');
    if (tab)
        *tab = '\0';
    *rest = tab ? tab + 1 : NULL;
    return cell;
}

static bool pick_cells(struct manifest *manifest, const char *line, const char **cells,
                       struct problem *problem)
{
    char *heading = heap_string(manifest->heading);
    char *names = heading, *values = keep(manifest, line);
    while (names && values) {
        const char *name = take_cell(&names), *value = take_cell(&values);
        for (size_t i = 0; i < COLUMN_COUNT; i++)
            if (strcmp(name, column_names[i]) == 0)
                cells[i] = value;
    }
    const bool even = !names && !values;
    free(heading);
    if (!even)
        return fail(problem, "it does not have one cell for each column");
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        if (!*cells[i])
            return fail(problem, "it has no %s", column_names[i]);
    return true;
}

static const char *optional(const char *cell)
{
    return strcmp(cell, "-") == 0 ? NULL : cell;
}

static enum pixvet_format format_by_name(const char *file)
{
    return has_extension(file, ".webp") ? PIXVET_FORMAT_WEBP : PIXVET_FORMAT_PNG;
}

static void append_case(struct manifest *manifest, struct listed_case added)
{
    manifest->cases = heap_reserve(manifest->cases, &manifest->capacity, manifest->count + 1,
                                   sizeof *manifest->cases);
    manifest->cases[manifest->count++] = added;
}

void manifest_add_unstated(struct manifest *manifest, const char *file)
{
    append_case(manifest,
                (struct listed_case){.file = keep(manifest, file), .format = format_by_name(file)});
}

bool manifest_add_line(struct manifest *manifest, const char *line, struct problem *problem)
{
    const char *cells[COLUMN_COUNT];
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        cells[i] = i == COLUMN_FRAMES ? "-" : "";
    int format, verdict; /* The choices are in the order of their enums. */
    if (!pick_cells(manifest, line, cells, problem) ||
        !parse_choice(cells[COLUMN_FORMAT], "unknown|png|webp", &format, problem) ||
        !parse_choice(cells[COLUMN_VERDICT], "valid|partial|invalid", &verdict, problem))
        return false;
    const char *file = cells[COLUMN_FILE];
    if (strpbrk(file, "/\\") || *file == '.')
        return fail(problem, "'%s' is not a plain file name", file);
    const struct pixvet_clause *clause =
        pixvet_clause_find(cells[COLUMN_SPEC], cells[COLUMN_SECTION]);
    if (!clause)
        return fail(problem, "there is no clause %s %s", cells[COLUMN_SPEC], cells[COLUMN_SECTION]);
    append_case(manifest,
                (struct listed_case){
                    .line = keep(manifest, line),
                    .file = file,
                    .description = cells[COLUMN_DESCRIPTION],
                    .refuse = optional(cells[COLUMN_REFUSE]),
                    .pixels = optional(cells[COLUMN_PIXELS]),
                    .frames = optional(cells[COLUMN_FRAMES]),
                    .clause = clause,
                    .format = format == PIXVET_FORMAT_UNKNOWN ? format_by_name(file)
                                                              : (enum pixvet_format)format,
                    .verdict = (enum pixvet_verdict)verdict,
                });
    return true;
}

static bool has_version_line(const struct lines *lines)
{
    const size_t length = strlen(MANIFEST_VERSION_LINE);
    return lines->remaining > length && memcmp(lines->next, MANIFEST_VERSION_LINE, length) == 0 &&
           (lines->next[length] == '\n' || lines->next[length] == '\r');
}

bool parse_manifest(const char *text, size_t size, struct manifest *manifest,
                    struct problem *problem)
{
    struct lines lines;
    *manifest = (struct manifest){0};
    if (!lines_open(&lines, text, size, problem))
        return false;
    if (!has_version_line(&lines))
        return fail(problem, "its first line is not '%s'", MANIFEST_VERSION_LINE);
    bool ok = true;
    for (const char *line; ok && (line = lines_next(&lines));) {
        if (!manifest->heading)
            manifest->heading = keep(manifest, line);
        else if (!manifest_add_line(manifest, line, problem))
            ok = fail_within(problem, "line %zu", lines.number);
    }
    lines_close(&lines);
    return ok;
}

void manifest_free(struct manifest *manifest)
{
    free(manifest->cases);
    strings_free(&manifest->storage);
}
