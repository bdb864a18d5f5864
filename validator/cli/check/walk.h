/* The files of a run, one at a time and in a fixed order: operands, then the list, depth first. */
#ifndef PIXVET_CLI_WALK_H
#define PIXVET_CLI_WALK_H

#include "check/project.h"
#include "parse/file_list.h"

struct listing;

/* Start with the first three members. */
struct walk {
    const struct project *project;
    struct operands operands;
    struct file_list *list; /* Or NULL. */

    struct problem list_problem; /* If list->failed. */
    struct listing *directory;   /* The innermost that is being searched. */
    bool excluded_any;
};

/*
 * The next path, for the caller to free; NULL at the end. *error is an errno value if the path is
 * a directory that cannot be searched, else 0.
 */
char *walk_next(struct walk *walk, int *error);
void walk_close(struct walk *walk);

#endif
