/* The entries of one directory that a search cares about, in byte order. */
#ifndef PIXVET_CLI_LISTING_H
#define PIXVET_CLI_LISTING_H

#include <stdbool.h>
#include <stddef.h>

/* Start with the first three members. */
struct listing {
    char *prefix; /* What goes before a name to make its path. The listing takes it over. */
    bool all_files;
    bool all_links;

    /* Packed, since there may be millions: for each a kind, a name and a NUL. */
    char *packed;
    size_t packed_size;
    size_t packed_capacity;
    const char **entries;
    size_t count;
    size_t next;
};

/* Returns 0 or an errno value; what was read before a failure is kept. May be tried again. */
int listing_read(struct listing *listing, const char *path);
/* The next name, or NULL. */
const char *listing_next(struct listing *listing, bool *is_directory);
void listing_free(struct listing *listing);

#endif
