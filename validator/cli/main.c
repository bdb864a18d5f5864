/* The pixvet command: picks the subcommand. */
#include <string.h>

#include "commands.h"
#include "common/output.h"
#include "parse/suggest.h"
#include "platform/files.h"
#include "platform/startup.h"

static enum status help_main(int argc, char **argv);

static const struct command {
    const char *name;
    enum status (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
#define AS_ROW(name, summary) {#name, name##_main, summary},
    SUBCOMMANDS(AS_ROW) /* And one that has no file of its own: */
    {"help", help_main, "show the options of a command"},
    {0},
};

static const struct command *find_command(const char *name)
{
    for (const struct command *command = commands; command->name; command++) {
        if (strcmp(command->name, name) == 0)
            return command;
    }
    return NULL;
}

static struct suggestion suggest_command(const char *word)
{
    struct suggestion suggestion = {.word = word};
    for (const struct command *command = commands; command->name; command++)
        suggestion_offer(&suggestion, command->name);
    return suggestion;
}

static void print_overview(FILE *out)
{
    fputs("Usage: pixvet [check] [OPTION]... PATH...\n"
          "       pixvet COMMAND [OPTION]... [ARGUMENT]...\n\n"
          "Judges PNG and WebP files against their specifications, clause by clause.\n\n"
          "Commands:\n",
          out);
    for (const struct command *command = commands; command->name; command++)
        fprintf(out, "  %-10s%s\n", command->name, command->summary);
    fputs("\nExamples:\n"
          "  pixvet check assets/\n"
          "  pixvet check --engine fast --format sarif -o pixvet.sarif .\n"
          "  pixvet decode logo.webp -o logo.png\n"
          "  pixvet explain png/filter-type\n\n"
          "Exit status: 0 passed; 1 a finding that --fail-on selects; 2 bad usage, no file\n"
          "found, a failed write, or a file that could not be checked to its end.\n\n"
          "'pixvet COMMAND --help' lists the options. 'pixvet --version' shows the version.\n",
          out);
}

static enum status unknown_command(const struct suggestion *suggestion)
{
    struct problem problem;
    fail_unknown(&problem, "command", "", suggestion);
    return complain("%s", problem.text);
}

static enum status help_main(int argc, char **argv)
{
    const struct command *command = find_command(argc > 1 && *argv[1] != '-' ? argv[1] : "help");
    if (!command) {
        const struct suggestion suggestion = suggest_command(argv[1]);
        return unknown_command(&suggestion);
    }
    if (command->run != help_main)
        return command->run(2, (char *[]){argv[1], "--help", NULL});
    print_overview(stdout);
    return finish_stdout();
}

static enum status dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_TROUBLE;
    }
    const char *first = argv[1];
    const bool wants_help = strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0;
    const struct command *command = find_command(wants_help ? "help" : first);
    if (command)
        return command->run(argc - 1, argv + 1);

    /* A bare word that names no file and resembles a command is a slip, not a missing image. */
    if (!strpbrk(first, "-./\\*?") && !path_exists(first)) {
        const struct suggestion suggestion = suggest_command(first);
        if (suggestion.best)
            return unknown_command(&suggestion);
    }
    return check_main(argc, argv);
}

int main(int argc, char **argv)
{
    prepare_process(&argc, &argv);
    return (int)dispatch(argc, argv);
}
