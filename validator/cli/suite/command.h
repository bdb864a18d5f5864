/* The decoder's command line. No shell ever sees it. */
#ifndef PIXVET_CLI_SUITE_COMMAND_H
#define PIXVET_CLI_SUITE_COMMAND_H

#include <stdint.h>

#include "common/heap.h"
#include "common/problem.h"

struct command_line {
    struct strings words;
    bool has_output; /* {out} occurs. */
    bool has_frame;  /* {frame} does. */
};

/*
 * Splits at spaces. Quotes and backslashes group and protect as they do in a shell, and nothing
 * else has a meaning. Free the words, even after a failure.
 */
bool parse_command_line(const char *text, struct command_line *command, struct problem *problem);

/* The words with {in}, {out} and {frame} filled in, and then a NULL, as exec wants them. */
struct strings fill_command_line(const struct command_line *command, const char *in,
                                 const char *out, uint64_t frame);

/* One word for a POSIX shell, for the caller to free. */
char *shell_quoted(const char *word);

#endif
