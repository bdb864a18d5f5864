#include "suite/files.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool list_directory(const char *directory, struct strings *names, struct problem *problem)
{
    struct dirent **entries;
    const int count = scandir(directory, &entries, NULL, alphasort);
    if (count < 0)
        return fail(problem, "cannot read %s: %s", directory, strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            strings_add(names, heap_string(name));
        free(entries[i]);
    }
    free(entries);
    return true;
}

bool create_file(const char *path, const void *bytes, size_t size, struct problem *problem)
{
    FILE *file = fopen(path, "wbx");
    const bool written = file && fwrite(bytes, 1, size, file) == size;
    if (file && fclose(file) == 0 && written)
        return true;
    fail(problem, "cannot write %s: %s", path, strerror(errno));
    if (file)
        remove(path);
    return false;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *place)
{
    (void)info, (void)type, (void)place;
    remove(path);
    return 0;
}

void remove_tree(const char *path)
{
    enum {
        OPEN_DIRECTORIES = 16
    };
    nftw(path, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}
