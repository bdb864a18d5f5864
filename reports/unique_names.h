/* Test names for JUnit. CI services keep only one of the tests that share a name. */
#ifndef REPORTS_UNIQUE_NAMES_H
#define REPORTS_UNIQUE_NAMES_H

#include <stddef.h>

/* A hash table of the names given out. It starts zeroed. */
struct unique_names {
    struct used_name *slots;
    size_t count;
    size_t capacity;
};

/* The path as markup, with " (2)" and so on if that is taken. NULL without memory. */
const char *unique_name(struct unique_names *names, const char *path);
void unique_names_free(struct unique_names *names);

#endif
