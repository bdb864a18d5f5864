#include "parse/glob.h"

#include <ctype.h>
#include <string.h>

#include "parse/wildcard.h"

struct strings split_names(const char *path)
{
    struct strings names = {0};
    while (*(path += strspn(path, "/"))) {
        const size_t length = strcspn(path, "/");
        if (length != 1 || *path != '.')
            strings_add(&names, heap_copy(path, length));
        path += length;
    }
    return names;
}

/* Only the latest "**" ever needs to take more names, so the cost is at most pattern times path. */
bool names_match(const struct glob *glob, const struct strings *path)
{
    bool can_retry = !glob->anchored;
    size_t part = 0, name = 0, retry_part = 0, retry_name = 0;
    while (part < glob->names.count || (glob->exact && name < path->count)) {
        const char *pattern = part < glob->names.count ? glob->names.items[part] : NULL;
        if (pattern && strcmp(pattern, "**") == 0) {
            can_retry = true;
            retry_part = ++part;
            retry_name = name;
        } else if (pattern && name < path->count && wildcard_matches(pattern, path->items[name])) {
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
    struct glob glob = {.names = split_names(pattern), .anchored = anchored};
    struct strings names = split_names(path);
    const bool matches = names_match(&glob, &names);
    strings_free(&glob.names);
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
