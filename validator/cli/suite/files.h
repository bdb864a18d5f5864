/* The few things that the suite does with files and directories. Problems name the path. */
#ifndef PIXVET_CLI_SUITE_FILES_H
#define PIXVET_CLI_SUITE_FILES_H

#include "common/heap.h"
#include "common/problem.h"

/* No file that the suite reads, or lets a decoder write, is larger. */
enum {
    SUITE_MAX_FILE_SIZE = 1 << 28
};

void sort_strings(struct strings *list);
bool has_string(const struct strings *sorted, const char *text);

/* Adds the names in a directory, sorted, without "." and "..". */
bool list_directory(const char *directory, struct strings *names, struct problem *problem);
/* Fails if it exists and holds anything. */
bool make_empty_directory(const char *path, struct problem *problem);
/* Fails if the file exists. */
bool create_file(const char *path, const void *bytes, size_t size, struct problem *problem);

#endif
