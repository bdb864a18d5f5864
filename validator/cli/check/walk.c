#include "check/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum kind {
    SKIPPED = 0,
    IMAGE = 'i',
    DIRECTORY = 'd'
};

/* The sorted entries of a directory, packed, since there may be millions: a kind, a name, a NUL. */
struct listing {
    struct listing *parent;
    char *prefix;
    char *packed;
    const char **entries;
    size_t count;
    size_t next;
};

/*
 * Links to directories are not followed, so there can be no loop. Pipes, sockets and devices are no
 * images. A broken link under an image's name is kept, to be reported.
 */
static enum kind classify(DIR *directory, const struct dirent *entry)
{
    const char *name = entry->d_name;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".git") == 0)
        return SKIPPED;
    struct stat info;
    if (entry->d_type == DT_UNKNOWN) {
        if (fstatat(dirfd(directory), name, &info, AT_SYMLINK_NOFOLLOW) != 0)
            return IMAGE; /* It may hide any number of images, so let it be reported. */
        if (S_ISDIR(info.st_mode))
            return DIRECTORY;
    }
    if (entry->d_type == DT_DIR)
        return DIRECTORY;
    if (!has_image_extension(name))
        return SKIPPED;
    if (entry->d_type == DT_REG || fstatat(dirfd(directory), name, &info, 0) != 0)
        return IMAGE;
    return S_ISREG(info.st_mode) ? IMAGE : SKIPPED;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a + 1, *(const char *const *)b + 1);
}

/* Returns 0 or an errno value; what was read before a failure is kept. */
static int read_entries(DIR *directory, struct listing *listing)
{
    size_t size = 0, capacity = 0;
    for (const struct dirent *entry; errno = 0, (entry = readdir(directory));) {
        const enum kind kind = classify(directory, entry);
        if (kind == SKIPPED)
            continue;
        const size_t length = strlen(entry->d_name) + 1;
        listing->packed = heap_reserve(listing->packed, &capacity, size + 1 + length, 1);
        listing->packed[size++] = (char)kind;
        memcpy(listing->packed + size, entry->d_name, length);
        size += length;
        listing->count++;
    }
    const int error = errno;

    listing->entries = heap_array(listing->count, sizeof(char *));
    for (size_t i = 0, offset = 0; i < listing->count; i++) {
        listing->entries[i] = listing->packed + offset;
        offset += strlen(listing->entries[i]) + 1;
    }
    qsort(listing->entries, listing->count, sizeof(char *), compare_names);
    return error;
}

static int enter(struct walk *walk, const char *path)
{
    DIR *directory = opendir(path);
    if (!directory)
        return errno;
    struct listing *listing = heap_array(1, sizeof *listing);
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    listing->prefix = strcmp(path, ".") == 0 ? heap_string("") : heap_format("%s%s", path, slash);
    listing->parent = walk->directory;
    walk->directory = listing;
    const int error = read_entries(directory, listing);
    closedir(directory);
    return error;
}

static void leave(struct walk *walk)
{
    struct listing *listing = walk->directory;
    walk->directory = listing->parent;
    free(listing->prefix);
    free(listing->packed);
    free(listing->entries);
    free(listing);
}

/* Only an operand can mean standard input. */
static char *file_path(const char *prefix, const char *name)
{
    return heap_format("%s%s", !*prefix && is_standard_stream(name) ? "./" : prefix, name);
}

static char *next_named(struct walk *walk)
{
    if (walk->operands.count > 0) {
        walk->operands.count--;
        return heap_string(*walk->operands.items++);
    }
    const char *name = walk->list ? file_list_next(walk->list, &walk->list_problem) : NULL;
    return name ? file_path("", name) : NULL;
}

static char *next_candidate(struct walk *walk, bool *is_directory)
{
    while (walk->directory && walk->directory->next == walk->directory->count)
        leave(walk);
    if (walk->directory) {
        const char *entry = walk->directory->entries[walk->directory->next++];
        *is_directory = *entry == DIRECTORY;
        return file_path(walk->directory->prefix, entry + 1);
    }
    char *path = next_named(walk);
    struct stat info;
    *is_directory =
        path && !is_standard_stream(path) && stat(path, &info) == 0 && S_ISDIR(info.st_mode);
    return path;
}

char *walk_next(struct walk *walk, int *error)
{
    *error = 0;
    bool is_directory;
    for (char *path; (path = next_candidate(walk, &is_directory)); free(path)) {
        if (!is_standard_stream(path) && project_excludes(walk->project, path))
            walk->excluded_any = true;
        else if (!is_directory || (*error = enter(walk, path)) != 0)
            return path;
    }
    return NULL;
}

void walk_close(struct walk *walk)
{
    while (walk->directory)
        leave(walk);
}
