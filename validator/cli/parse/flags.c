#include "parse/flags.h"

#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/suggest.h"

struct parser {
    const struct flag_group *groups;
    char **next;
    char **end;
    struct problem *problem;
};

/* attached is the value if it came in the same argument. */
static bool apply(struct parser *parser, const struct flag_group *group, const struct flag *flag,
                  const char *attached)
{
    const char *value = attached;
    if (!flag->value && attached)
        return fail(parser->problem, "--%s takes no value", flag->name);
    if (flag->value && !attached && parser->next < parser->end)
        value = *parser->next++;
    if (flag->value && (!value || !*value))
        return fail(parser->problem, "--%s needs a value: %s", flag->name, flag->value);
    return group->set(group->target, (int)(flag - group->flags), value, parser->problem) ||
           fail_within(parser->problem, "--%s", flag->name);
}

/* Looks up a name, or a letter if name is NULL. */
static const struct flag *find_flag(const struct parser *parser, const char *name, char letter,
                                    const struct flag_group **group)
{
    for (*group = parser->groups; (*group)->title; ++*group) {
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
    for (const struct flag_group *group = parser->groups; group->title; group++) {
        for (const struct flag *flag = group->flags; flag->name; flag++)
            suggestion_offer(&suggestion, flag->name);
    }
    return fail_unknown(parser->problem, "option", "--", &suggestion);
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
            return fail(parser->problem, "unknown option '-%c'", *letters);
        if (flag->value)
            return apply(parser, group, flag, letters[1] ? letters + 1 : NULL);
        if (!apply(parser, group, flag, NULL))
            return false;
    }
    return true;
}

bool parse_flags(const struct flag_group *groups, char **arguments, int count,
                 struct operands *operands, struct problem *problem)
{
    struct parser *parser = &(struct parser){groups, arguments, arguments + count, problem};
    *operands = (struct operands){.items = arguments};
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
