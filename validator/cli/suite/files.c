#include "suite/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/directories.h"

static void add_name(void *names, const char *name, enum file_kind kind)
{
    (void)kind;
    strings_add(names, heap_string(name));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void sort_strings(struct strings *list)
{
    if (list->count)
        qsort(list->items, list->count, sizeof *list->items, compare_names);
}

bool has_string(const struct strings *sorted, const char *text)
{
    return sorted->count &&
           bsearch(&text, sorted->items, sorted->count, sizeof *sorted->items, compare_names);
}

bool list_directory(const char *directory, struct strings *names, struct problem *problem)
{
    if (!read_directory(directory, add_name, names))
        return fail(problem, "cannot read %s: %s", directory, strerror(errno));
    sort_strings(names);
    return true;
}

bool make_empty_directory(const char *path, struct problem *problem)
{
    if (make_directory(path))
        return true;
    if (errno != EEXIST)
        return fail(problem, "cannot create %s: %s", path, strerror(errno));
    struct strings names = {0};
    const bool empty = list_directory(path, &names, problem) &&
                       (names.count == 0 || fail(problem, "%s is not empty", path));
    strings_free(&names);
    return empty;
}

bool create_file(const char *path, const void *bytes, size_t size, struct problem *problem)
{
    FILE *file = open_stream(path, "wbx");
    const bool written = file && fwrite(bytes, 1, size, file) == size;
    if (file && fclose(file) == 0 && written)
        return true;
    fail(problem, "cannot write %s: %s", path, strerror(errno));
    if (file)
        remove_file(path);
    return false;
}
