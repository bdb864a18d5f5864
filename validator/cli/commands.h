/* The subcommands. Each skips argv[0] and returns the exit status. */
#ifndef PIXVET_CLI_COMMANDS_H
#define PIXVET_CLI_COMMANDS_H

#include "common/status.h"
/* Made by meson.build: SUBCOMMANDS(X) is X(name, summary) for each. */
#include "subcommands.h"

#define DECLARE_SUBCOMMAND(name, summary) enum status name##_main(int argc, char **argv);
SUBCOMMANDS(DECLARE_SUBCOMMAND)

#endif
