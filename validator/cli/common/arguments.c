#include "common/arguments.h"

#include <pixvet/pixvet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "common/output.h"
#include "parse/suggest.h"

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

struct parser {
    const struct syntax *syntax;
    struct flag_group general;
    bool asked[GENERAL_FLAG_COUNT];
    char **next;
    char **end;
    struct problem problem;
};

static bool set_general(void *target, int index, const char *value, struct problem *problem)
{
    (void)value;
    (void)problem;
    ((bool *)target)[index] = true;
    return true;
}

/* Steps through the subcommand's groups and then the general one. Start with NULL. */
static const struct flag_group *next_group(const struct parser *parser,
                                           const struct flag_group *group)
{
    if (group == &parser->general)
        return NULL;
    group = group ? group + 1 : parser->syntax->groups;
    return group && group->title ? group : &parser->general;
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

static void print_help(const struct parser *parser)
{
    const struct syntax *syntax = parser->syntax;
    printf("Usage: pixvet %s [OPTION]...%s%s\n\n%s", syntax->command, *syntax->operands ? " " : "",
           syntax->operands, syntax->description);
    for (const struct flag_group *group = NULL; (group = next_group(parser, group));) {
        printf("\n%s:\n", group->title);
        for (const struct flag *flag = group->flags; flag->name; flag++)
            print_flag(flag);
    }
}

/* attached is the value if it came in the same argument. */
static bool apply(struct parser *parser, const struct flag_group *group, const struct flag *flag,
                  const char *attached)
{
    const char *value = attached;
    if (!flag->value && attached)
        return fail(&parser->problem, "--%s takes no value", flag->name);
    if (flag->value && !attached && parser->next < parser->end)
        value = *parser->next++;
    if (flag->value && (!value || !*value))
        return fail(&parser->problem, "--%s needs a value: %s", flag->name, flag->value);
    return group->set(group->target, (int)(flag - group->flags), value, &parser->problem) ||
           fail_within(&parser->problem, "--%s", flag->name);
}

/* Looks up a name, or a letter if name is NULL. */
static const struct flag *find_flag(const struct parser *parser, const char *name, char letter,
                                    const struct flag_group **group)
{
    for (*group = NULL; (*group = next_group(parser, *group));) {
        for (const struct flag *flag = (*group)->flags; flag->name; flag++) {
            if (name ? strcmp(flag->name, name) == 0 : flag->letter == letter)
                return flag;
        }
    }
    return NULL;
}

static bool fail_unknown_flag(struct parser *parser, const char *name)
{
    struct suggestion suggestion = {.word = name};
    for (const struct flag_group *group = NULL; (group = next_group(parser, group));) {
        for (const struct flag *flag = group->flags; flag->name; flag++)
            suggestion_offer(&suggestion, flag->name);
    }
    return fail_unknown(&parser->problem, "option", "--", &suggestion);
}

static bool parse_name(struct parser *parser, const char *text)
{
    const size_t length = strcspn(text, "=");
    char *name = heap_copy(text, length);
    const struct flag_group *group;
    const struct flag *flag = find_flag(parser, name, 0, &group);
    const bool ok = flag ? apply(parser, group, flag, text[length] ? text + length + 1 : NULL)
                         : fail_unknown_flag(parser, name);
    free(name);
    return ok;
}

static bool parse_letters(struct parser *parser, const char *letters)
{
    for (; *letters; letters++) {
        const struct flag_group *group;
        const struct flag *flag = find_flag(parser, NULL, *letters, &group);
        if (!flag)
            return fail(&parser->problem, "unknown option '-%c'", *letters);
        if (flag->value)
            return apply(parser, group, flag, letters[1] ? letters + 1 : NULL);
        if (!apply(parser, group, flag, NULL))
            return false;
    }
    return true;
}

static bool parse_all(struct parser *parser, struct operands *operands)
{
    bool options_ended = false;
    while (parser->next < parser->end) {
        char *argument = *parser->next++;
        if (options_ended || argument[0] != '-' || !argument[1])
            operands->items[operands->count++] = argument;
        else if (strcmp(argument, "--") == 0)
            options_ended = true;
        else if (argument[1] == '-' ? !parse_name(parser, argument + 2)
                                    : !parse_letters(parser, argument + 1))
            return false;
    }
    return true;
}

static bool count_operands(struct parser *parser, const struct operands *operands)
{
    const struct syntax *syntax = parser->syntax;
    if (operands->count < syntax->least_operands)
        return fail(&parser->problem, "%s needs %s", syntax->command, syntax->operands);
    if (operands->count > syntax->most_operands)
        return fail(&parser->problem, "unexpected argument '%s'",
                    operands->items[syntax->most_operands]);
    return true;
}

bool parse_arguments(const struct syntax *syntax, int argc, char **argv, struct operands *operands,
                     enum status *status)
{
    struct parser parser = {.syntax = syntax, .next = argv + 1, .end = argv + argc};
    parser.general = (struct flag_group){"General", general_flags, set_general, parser.asked};
    *operands = (struct operands){.items = argv + 1};
    const bool parsed = parse_all(&parser, operands);

    if (parser.asked[FLAG_HELP])
        print_help(&parser);
    else if (parser.asked[FLAG_VERSION])
        printf("pixvet %s\n", pixvet_version());
    else if (parsed && count_operands(&parser, operands))
        return true;
    else {
        *status = usage_error(syntax->command, parser.problem.text);
        return false;
    }
    *status = finish_stdout();
    return false;
}

enum status usage_error(const char *command, const char *text)
{
    complain("%s", text);
    fprintf(stderr, "Try 'pixvet %s --help'.\n", command);
    return STATUS_TROUBLE;
}
