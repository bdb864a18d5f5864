/* The subcommands. Each skips argv[0] and returns the exit status. */
#ifndef PIXVET_CLI_COMMANDS_H
#define PIXVET_CLI_COMMANDS_H

#include <stdbool.h>

#include "common/status.h"

enum status check_main(int argc, char **argv);
enum status decode_main(int argc, char **argv);
enum status dump_main(int argc, char **argv);
enum status explain_main(int argc, char **argv);
enum status rules_main(int argc, char **argv);
enum status suite_main(int argc, char **argv);

bool is_command(const char *word);

#endif
