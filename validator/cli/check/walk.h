/* The files of a run, one at a time and in a fixed order: operands, then the list, depth first. */
#ifndef PIXVET_CLI_WALK_H
#define PIXVET_CLI_WALK_H

#include "check/crowd.h"
#include "check/project.h"
#include "parse/file_list.h"

struct level;

/* Start with project and operands; the other members of the first group are optional. */
struct walk {
    const struct project *project;
    struct operands operands;
    struct file_list *list;
    struct crowd *crowd;
    bool all_files;   /* A search takes files of any name. */
    bool images_only; /* Named files are passed over if they are missing or have other names. */

    struct problem list_problem; /* If list->failed. */
    struct level *level;         /* The innermost directory that is being searched. */
    struct strings searched;     /* The named directories so far. */
    bool excluded_any;
};

/*
 * The next path, for the caller to free; NULL at the end. *error is an errno value if the path is
 * a directory that cannot be searched, else 0.
 */
char *walk_next(struct walk *walk, int *error);
void walk_close(struct walk *walk);

#endif
