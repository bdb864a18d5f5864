#include "common/arguments.h"

#include <pixvet/pixvet.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/expansion.h"
#include "common/heap.h"
#include "common/output.h"
#include "platform/path_syntax.h"

enum {
    HELP_COLUMN = 30
};

enum {
    FLAG_HELP,
    FLAG_VERSION,
    GENERAL_FLAG_COUNT
};
static const struct flag general_flags[] = {
    [FLAG_HELP] = {"help", 'h', NULL, "show this help"},
    [FLAG_VERSION] = {"version", 'V', NULL, "show the version"},
    {0},
};

static bool set_general(void *target, int index, const char *value, struct problem *problem)
{
    (void)value;
    (void)problem;
    ((bool *)target)[index] = true;
    return true;
}

/* The subcommand's groups and then the general one. The caller frees them. */
static struct flag_group *all_groups(const struct syntax *syntax, void *asked)
{
    size_t count = 0;
    while (syntax->groups && syntax->groups[count].title)
        count++;
    struct flag_group *groups = heap_array(count + 2, sizeof *groups);
    for (size_t i = 0; i < count; i++)
        groups[i] = syntax->groups[i];
    groups[count] = (struct flag_group){"General", general_flags, set_general, asked};
    return groups;
}

static void print_flag(const struct flag *flag)
{
    int width = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
    width += printf("--%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    if (width + 2 > HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", flag->help);
}

static void print_help(const struct syntax *syntax, const struct flag_group *groups)
{
    printf("Usage: pixvet %s [OPTION]...%s%s\n\n%s", syntax->command, *syntax->operands ? " " : "",
           syntax->operands, syntax->description);
    for (const struct flag_group *group = groups; group->title; group++) {
        printf("\n%s:\n", group->title);
        for (const struct flag *flag = group->flags; flag->name; flag++)
            print_flag(flag);
    }
}

static bool count_operands(const struct syntax *syntax, const struct operands *operands,
                           struct problem *problem)
{
    if (operands->count < syntax->least_operands)
        return fail(problem, "%s needs %s", syntax->command, syntax->operands);
    if (operands->count > syntax->most_operands)
        return fail(problem, "unexpected argument '%s'", operands->items[syntax->most_operands]);
    return true;
}

bool parse_arguments(const struct syntax *syntax, int argc, char **argv, struct operands *operands,
                     enum status *status)
{
    bool asked[GENERAL_FLAG_COUNT] = {false};
    struct flag_group *groups = all_groups(syntax, asked);
    struct problem problem;
    bool parsed = parse_flags(groups, argv + 1, argc - 1, operands, &problem);
    if (HAS_WINDOWS_PATHS)
        expand_wildcards(operands);
    parsed = parsed && count_operands(syntax, operands, &problem);
    if (asked[FLAG_HELP])
        print_help(syntax, groups);
    else if (asked[FLAG_VERSION])
        printf("pixvet %s\n", pixvet_version());
    free(groups);

    if (asked[FLAG_HELP] || asked[FLAG_VERSION])
        *status = finish_stdout();
    else if (!parsed)
        *status = usage_error(syntax->command, problem.text);
    else
        return true;
    return false;
}

enum status usage_error(const char *command, const char *text)
{
    complain("%s", text);
    fprintf(stderr, "Try 'pixvet %s --help'.\n", command);
    return STATUS_TROUBLE;
}
