/* The list given with --files-from, read as it arrives. For one in memory, use fmemopen. */
#ifndef PIXVET_CLI_FILE_LIST_H
#define PIXVET_CLI_FILE_LIST_H

#include <stdio.h>

#include "common/problem.h"

enum {
    LONGEST_LISTED_PATH = 8192
};

/* Start with stream and, optionally, nul_separated. */
struct file_list {
    FILE *stream;
    bool nul_separated; /* Also set when the first name ends in a NUL. */
    bool started;
    bool failed;
    char name[LONGEST_LISTED_PATH + 1];
    char untrimmed[LONGEST_LISTED_PATH + 1]; /* The latest name, with any spaces around it. */
};

/* The next name, which is never empty. NULL at the end, or with `failed` set and a problem. */
const char *file_list_next(struct file_list *list, struct problem *problem);

/*
 * Git lists an unusual name in double quotes, with the escapes of C. Returns what such a line
 * stands for, for the caller to free; NULL for any other line.
 */
char *without_git_quotes(const char *line);

#endif
