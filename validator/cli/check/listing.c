#include "check/listing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "common/output.h"
#include "common/paths.h"
#include "platform/directories.h"

enum entry_kind {
    SKIPPED = 0,
    IMAGE = 'i',
    DIRECTORY = 'd'
};

/* A broken link counts, so that it is reported. */
static bool leads_to_a_file(const struct listing *listing, const char *name)
{
    struct file_info info;
    char *path = heap_format("%s%s", listing->prefix, name);
    const bool is_file = !path_info(path, &info) || info.kind == KIND_REGULAR;
    free(path);
    return is_file;
}

/*
 * Links to directories are not followed, so there can be no loop. Pipes, sockets and devices are no
 * images.
 */
static enum entry_kind classify(const struct listing *listing, const char *name,
                                enum file_kind kind)
{
    if (strcmp(name, ".git") == 0)
        return SKIPPED;
    if (kind == KIND_DIRECTORY)
        return DIRECTORY;
    /* An entry of unknown kind may hide any number of images, so let it be reported. */
    if (kind == KIND_UNKNOWN || (kind == KIND_LINK && listing->all_links))
        return IMAGE;
    if (listing->all_files ? is_unfinished_output(name) : !has_image_extension(name))
        return SKIPPED;
    return kind == KIND_REGULAR || (kind == KIND_LINK && leads_to_a_file(listing, name)) ? IMAGE
                                                                                         : SKIPPED;
}

static void add_entry(void *user, const char *name, enum file_kind file_kind)
{
    struct listing *listing = user;
    const enum entry_kind kind = classify(listing, name, file_kind);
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

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a + 1, *(const char *const *)b + 1);
}

int listing_read(struct listing *listing, const char *path)
{
    listing->count = listing->packed_size = 0;
    const int error = read_directory(path, add_entry, listing) ? 0 : errno;
    free(listing->entries);
    listing->entries = heap_array(listing->count, sizeof(char *));
    for (size_t i = 0, offset = 0; i < listing->count; i++) {
        listing->entries[i] = listing->packed + offset;
        offset += strlen(listing->entries[i]) + 1;
    }
    qsort(listing->entries, listing->count, sizeof(char *), compare_names);
    return error;
}

const char *listing_next(struct listing *listing, bool *is_directory)
{
    if (listing->next == listing->count)
        return NULL;
    const char *entry = listing->entries[listing->next++];
    *is_directory = *entry == DIRECTORY;
    return entry + 1;
}

void listing_free(struct listing *listing)
{
    free(listing->prefix);
    free(listing->packed);
    free(listing->entries);
}
