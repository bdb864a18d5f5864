#include "common/expansion.h"

#include <ctype.h>
#include <stdlib.h>

#include "common/heap.h"
#include "common/paths.h"
#include "parse/wildcard.h"
#include "platform/directories.h"
#include "platform/path_syntax.h"

/* Only "*" and "?" are special, so in a pattern a '[' gets a backslash. */
static char *folded(const char *text, size_t length, bool is_pattern)
{
    char *result = heap_array(2 * length + 1, 1), *end = result;
    for (size_t i = 0; i < length; i++) {
        if (is_pattern && text[i] == '[')
            *end++ = '\\';
        *end++ = (char)tolower((unsigned char)text[i]);
    }
    return result;
}

struct name_search {
    char *pattern;
    struct strings names;
};

static void add_if_matching(void *user, const char *name, enum file_kind kind)
{
    (void)kind;
    struct name_search *search = user;
    char *lower = folded(name, strlen(name), false);
    if (wildcard_matches(search->pattern, lower))
        strings_add(&search->names, heap_string(name));
    free(lower);
}

/* The first `settled` bytes of the path are real names. The rest may hold wildcards. */
static void add_matches(const char *path, size_t settled, struct strings *matches)
{
    size_t start = settled + strcspn(path + settled, "*?");
    if (!path[start]) {
        if (!is_missing(path))
            strings_add(matches, heap_string(path));
        return;
    }
    while (start > settled && path[start - 1] != '/')
        start--;
    const size_t length = strcspn(path + start, "/");
    struct name_search search = {.pattern = folded(path + start, length, true)};
    char *directory = heap_format("%.*s.", (int)start, path);
    read_directory(directory, add_if_matching, &search);
    strings_sort(&search.names);
    for (size_t i = 0; i < search.names.count; i++) {
        const char *name = search.names.items[i];
        char *longer = heap_format("%.*s%s%s", (int)start, path, name, path + start + length);
        add_matches(longer, start + strlen(name), matches);
        free(longer);
    }
    strings_free(&search.names);
    free(search.pattern);
    free(directory);
}

void expand_wildcards(struct operands *operands)
{
    static struct strings expanded;
    strings_free(&expanded);
    for (int i = 0; i < operands->count; i++) {
        const size_t before = expanded.count;
        char *path = with_slashes(heap_string(operands->items[i]));
        if (strpbrk(path, "*?"))
            add_matches(path, volume_length(path), &expanded);
        if (expanded.count == before)
            strings_add(&expanded, heap_string(operands->items[i]));
        free(path);
    }
    *operands = (struct operands){expanded.items, (int)expanded.count};
}
