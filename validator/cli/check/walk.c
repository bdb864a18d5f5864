#include "check/walk.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "platform/directories.h"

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
    size_t packed_size;
    size_t packed_capacity;
    const char **entries;
    size_t count;
    size_t next;
};

/*
 * Links to directories are not followed, so there can be no loop. Pipes, sockets and devices are no
 * images. A broken link under an image's name is kept, to be reported.
 */
static enum kind classify(const struct listing *listing, const char *name, enum file_kind kind)
{
    if (strcmp(name, ".git") == 0)
        return SKIPPED;
    if (kind == KIND_UNKNOWN)
        return IMAGE; /* It may hide any number of images, so let it be reported. */
    if (kind == KIND_DIRECTORY)
        return DIRECTORY;
    if (!has_image_extension(name))
        return SKIPPED;
    struct file_info info = {.kind = kind == KIND_LINK ? KIND_REGULAR : kind};
    if (kind == KIND_LINK) {
        char *path = heap_format("%s%s", listing->prefix, name);
        path_info(path, &info);
        free(path);
    }
    return info.kind == KIND_REGULAR ? IMAGE : SKIPPED;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a + 1, *(const char *const *)b + 1);
}

static void add_entry(void *user, const char *name, enum file_kind file_kind)
{
    struct listing *listing = user;
    const enum kind kind = classify(listing, name, file_kind);
    if (kind == SKIPPED)
        return;
    const size_t length = strlen(name) + 1;
    listing->packed = heap_reserve(listing->packed, &listing->packed_capacity,
                                   listing->packed_size + 1 + length, 1);
    listing->packed[listing->packed_size++] = (char)kind;
    memcpy(listing->packed + listing->packed_size, name, length);
    listing->packed_size += length;
    listing->count++;
}

/* Returns 0 or an errno value; what was read before a failure is kept. */
static int read_entries(const char *path, struct listing *listing)
{
    const int error = read_directory(path, add_entry, listing) ? 0 : errno;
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
    struct listing *listing = heap_array(1, sizeof *listing);
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    listing->prefix = strcmp(path, ".") == 0 ? heap_string("") : heap_format("%s%s", path, slash);
    listing->parent = walk->directory;
    walk->directory = listing;
    return read_entries(path, listing);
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

static char *next_candidate(struct walk *walk, bool *searchable)
{
    while (walk->directory && walk->directory->next == walk->directory->count)
        leave(walk);
    if (walk->directory) {
        const char *entry = walk->directory->entries[walk->directory->next++];
        *searchable = *entry == DIRECTORY;
        return file_path(walk->directory->prefix, entry + 1);
    }
    char *path = next_named(walk);
    *searchable = path && !is_standard_stream(path) && is_directory(path);
    return path;
}

char *walk_next(struct walk *walk, int *error)
{
    *error = 0;
    bool searchable;
    for (char *path; (path = next_candidate(walk, &searchable)); free(path)) {
        if (!is_standard_stream(path) && project_excludes(walk->project, path))
            walk->excluded_any = true;
        else if (!searchable || (*error = enter(walk, path)) != 0)
            return path;
    }
    return NULL;
}

void walk_close(struct walk *walk)
{
    while (walk->directory)
        leave(walk);
}
