/* The subcommands. Each skips argv[0] and returns the exit status. */
#ifndef PIXVET_CLI_COMMANDS_H
#define PIXVET_CLI_COMMANDS_H

int check_main(int argc, char **argv);
int decode_main(int argc, char **argv);
int dump_main(int argc, char **argv);
int explain_main(int argc, char **argv);
int rules_main(int argc, char **argv);
int suite_main(int argc, char **argv);

#endif
