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

bool list_directory(const char *directory, struct strings *names, struct problem *problem)
{
    const size_t before = names->count;
    if (!read_directory(directory, add_name, names))
        return fail(problem, "cannot read %s: %s", directory, strerror(errno));
    if (names->count > before)
        qsort(names->items + before, names->count - before, sizeof *names->items, compare_names);
    return true;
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
