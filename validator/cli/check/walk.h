/* The files of a run, one at a time and in a fixed order: operands, then the list, depth first. */
#ifndef PIXVET_CLI_WALK_H
#define PIXVET_CLI_WALK_H

#include "check/crowd.h"
#include "check/inputs.h"
#include "parse/file_list.h"

struct level;

struct walk {
    struct inputs inputs; /* Its operands are those that are still to come. */
    struct crowd *crowd;  /* Optional: set it if other threads open files meanwhile. */

    struct file_list *list; /* Or NULL. */
    struct problem list_problem;
    struct level *level;     /* The innermost directory that is being searched. */
    struct strings searched; /* The named directories so far. */
    bool found_any;          /* Excluded files count. */
};

/* The inputs' project must be loaded. Call walk_close afterwards, also on failure. */
bool walk_open(struct walk *walk, const struct inputs *inputs, struct problem *problem);

/*
 * The next path, for the caller to free; NULL at the end. *error is an errno value if the path is
 * a directory that cannot be searched, else 0.
 */
char *walk_next(struct walk *walk, int *error);
/* For the end of a walk. They fail if the list could not be read, and if no file was found. */
bool check_list_was_read(const struct walk *walk, struct problem *problem);
bool check_file_was_found(const struct walk *walk, struct problem *problem);
void walk_close(struct walk *walk);

#endif
