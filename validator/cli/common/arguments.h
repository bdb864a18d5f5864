/*
 * Command-line options, driven by tables that also give --help. Options and operands may be mixed,
 * "--" ends the options, and names cannot be abbreviated, so that a new one never breaks a script.
 */
#ifndef PIXVET_CLI_ARGUMENTS_H
#define PIXVET_CLI_ARGUMENTS_H

#include <stddef.h>

#include "common/problem.h"

/* A table ends with a row whose name is NULL. */
struct flag {
    const char *name;  /* Without the dashes. */
    char letter;       /* Or 0. */
    const char *value; /* What help calls its value, such as "FILE" or "a|b"; NULL for a switch. */
    const char *help;
};

/* Takes row `index` of a table. value is NULL for a switch, and lasts as long as argv. */
typedef bool flag_fn(void *target, int index, const char *value, struct problem *problem);

/* A list of groups ends with one whose title is NULL. */
struct flag_group {
    const char *title;
    const struct flag *flags;
    flag_fn *set;
    void *target;
};

struct syntax {
    const char *command;     /* Such as "check". */
    const char *operands;    /* Such as "PATH...". */
    const char *description; /* Whole lines. */
    const struct flag_group *groups;
    int least_operands;
    int most_operands;
};

struct operands {
    char **items;
    int count;
};

/*
 * argv[0] is skipped, and the rest is reordered. Returns false if the subcommand
 * has nothing left to do but return *status: after --help, --version or a usage error.
 */
bool parse_arguments(const struct syntax *syntax, int argc, char **argv, struct operands *operands,
                     enum status *status);

/* Complains, and points to the subcommand's --help. */
enum status usage_error(const char *command, const char *text);

#endif
