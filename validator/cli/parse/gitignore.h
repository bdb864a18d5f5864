/* The patterns of one .gitignore file, as gitignore(5) defines them. */
#ifndef PIXVET_CLI_GITIGNORE_H
#define PIXVET_CLI_GITIGNORE_H

#include "parse/glob_set.h"

struct gitignore_line;

/* Starts zeroed. */
struct gitignore {
    struct glob_set globs;
    struct gitignore_line *lines; /* One for each glob. */
    size_t capacity;
};

/* Adds the patterns of a file. As in Git, no text is an error. */
void parse_gitignore(const char *text, size_t size, struct gitignore *file);
void gitignore_free(struct gitignore *file);

enum gitignore_answer {
    NOT_MENTIONED,
    IGNORED,
    REINCLUDED
};

/* path is relative to the file's directory. The directories on the way to it are not judged. */
enum gitignore_answer gitignore_answer(const struct gitignore *file, const char *path,
                                       bool is_directory);

#endif
