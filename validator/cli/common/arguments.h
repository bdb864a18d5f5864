/* A subcommand's command line: its options and operands, --help, --version and usage errors. */
#ifndef PIXVET_CLI_ARGUMENTS_H
#define PIXVET_CLI_ARGUMENTS_H

#include "parse/flags.h"

struct syntax {
    const char *command;     /* Such as "check". */
    const char *operands;    /* Such as "PATH...". */
    const char *description; /* Whole lines. */
    const struct flag_group *groups;
    int least_operands;
    int most_operands;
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
