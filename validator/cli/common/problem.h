/* Why something failed, worded where it happened and printed by the subcommand. */
#ifndef PIXVET_CLI_PROBLEM_H
#define PIXVET_CLI_PROBLEM_H

#include <stdbool.h>

#include "common/status.h"
#include "validator/core/compiler.h"

struct problem {
    char text[1024];
};

/* Both return false, so that a failing function can end with them. */
PRINTF_LIKE(2, 3) bool fail(struct problem *problem, const char *format, ...);
/* Puts the place where it happened before a problem that is already worded. */
PRINTF_LIKE(2, 3) bool fail_within(struct problem *problem, const char *format, ...);

/* Prints "pixvet: ..." on standard error, escaped. Returns STATUS_TROUBLE. */
PRINTF_LIKE(1, 2) enum status complain(const char *format, ...);
/* The same for what is no trouble. */
PRINTF_LIKE(1, 2) void inform(const char *format, ...);

#endif
