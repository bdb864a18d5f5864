#include "parse/glob.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"

static void add_names(struct strings *names, const char *path)
{
    while (*(path += strspn(path, "/"))) {
        const size_t length = strcspn(path, "/");
        if (length != 1 || *path != '.')
            strings_add(names, heap_copy(path, length));
        path += length;
    }
}

/* Only the latest "**" ever needs to take more names, so the cost is at most pattern times path. */
static bool names_match(const struct strings *pattern, const struct strings *path, bool anchored)
{
    bool can_retry = !anchored;
    size_t part = 0, name = 0, retry_part = 0, retry_name = 0;
    while (part < pattern->count) {
        if (strcmp(pattern->items[part], "**") == 0) {
            can_retry = true;
            retry_part = ++part;
            retry_name = name;
        } else if (name < path->count && fnmatch(pattern->items[part], path->items[name], 0) == 0) {
            part++;
            name++;
        } else if (can_retry && name < path->count) {
            part = retry_part;
            name = ++retry_name;
        } else {
            return false;
        }
    }
    return true;
}

bool glob_matches(const char *pattern, const char *path, bool anchored)
{
    struct strings parts = {0}, names = {0};
    add_names(&parts, pattern);
    add_names(&names, path);
    const bool matches = names_match(&parts, &names, anchored);
    strings_free(&parts);
    strings_free(&names);
    return matches;
}

bool glob_has_directory(const char *pattern)
{
    const char *slash = strchr(pattern, '/');
    return slash && slash[1];
}

/* What to write instead, if the glob is in another tool's syntax; else NULL. */
static const char *foreign_syntax(const char *glob)
{
    if (*glob == '!')
        return "a glob cannot be negated; write \\! to match a '!'";
    if (*glob == '"' || *glob == '\'' || strncmp(glob, "[\"", 2) == 0)
        return "write globs without quotes or list brackets; a backslash makes a quote literal";
    for (const char *mark = glob; (mark = strpbrk(mark, "\\{")); mark++) {
        if (*mark == '\\' && isalnum((unsigned char)mark[1]))
            return "write / between directories, not \\";
        if (*mark == '{' && mark[1 + strcspn(mark + 1, ",{}")] != '}')
            return "a glob has no {a,b}; give one for each choice, or write \\{ to match a '{'";
        mark += *mark == '\\' && mark[1];
    }
    return NULL;
}

bool check_glob(const char *glob, struct problem *problem)
{
    const char *advice = foreign_syntax(glob);
    return !advice || fail(problem, "'%s': %s", glob, advice);
}
