/* Whether a person is watching a stream. */
#ifndef PIXVET_CLI_PLATFORM_TERMINAL_H
#define PIXVET_CLI_PLATFORM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *stream);
/* A terminal that understands escape sequences. */
bool is_capable_terminal(FILE *stream);

#endif
