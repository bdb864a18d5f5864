/*
 * Command-line options, driven by tables that also give --help. Options and operands may be mixed,
 * "--" ends the options, and names cannot be abbreviated, so that a new one never breaks a script.
 */
#ifndef PIXVET_CLI_FLAGS_H
#define PIXVET_CLI_FLAGS_H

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

struct operands {
    char **items;
    int count;
};

/* Sets each option, up to the first bad one, and moves the operands to the front of arguments. */
bool parse_flags(const struct flag_group *groups, char **arguments, int count,
                 struct operands *operands, struct problem *problem);

#endif
