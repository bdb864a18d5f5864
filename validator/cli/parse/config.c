#include "parse/config.h"

#include <stdlib.h>
#include <string.h>

#include "parse/lines.h"
#include "parse/suggest.h"
#include "parse/values.h"

enum {
    KEY_IGNORE,
    KEY_FAIL_ON,
    KEY_ENGINE,
    KEY_TIMEOUT,
    KEY_VERSION,
    KEY_EXCLUDE,
    KEY_GITIGNORE,
    KEY_SYMLINKS,
    KEY_BASELINE,
    KEY_COUNT
};
enum {
    FIRST_GLOBAL_KEY = KEY_VERSION
};
static const char *const keys[KEY_COUNT] = {"ignore",    "fail-on",  "engine",
                                            "timeout",   "version",  "exclude",
                                            "gitignore", "symlinks", "baseline"};

struct parser {
    struct config *config;
    struct policy *policy; /* Of the current section. */
    struct problem *problem;
};

static bool add_glob(struct glob_set *set, const char *glob, struct problem *problem)
{
    glob_set_add(set, glob, glob_has_directory(glob), false);
    return check_glob(glob, problem);
}

static bool add_excludes(struct config *config, char *globs, struct problem *problem)
{
    while (globs) {
        const char *glob = take_item(&globs, ',');
        if (*glob && !add_glob(&config->excludes, glob, problem))
            return false;
    }
    return true;
}

bool search_set_symlinks(struct search *search, const char *choice, struct problem *problem)
{
    search->has_refuse_links = true;
    search->refuse_links = strcmp(choice, "refuse") == 0;
    return parse_choice(choice, SYMLINK_CHOICES, &(int){0}, problem);
}

static bool set_key(struct parser *parser, int key, char *value)
{
    struct config *config = parser->config;
    if (key >= FIRST_GLOBAL_KEY && parser->policy != &config->policy)
        return fail(parser->problem, "it belongs before the first section, or under [pixvet]");
    switch (key) {
    case KEY_IGNORE:
        return policy_ignore(parser->policy, value, parser->problem);
    case KEY_FAIL_ON:
        return policy_set_fail_on(parser->policy, value, parser->problem);
    case KEY_ENGINE:
        return tuning_set_engine(&parser->policy->tuning, value, parser->problem);
    case KEY_TIMEOUT:
        return parse_seconds(value, &parser->policy->tuning.timeout, parser->problem);
    case KEY_VERSION:
        return strcmp(value, "1") == 0 ||
               fail(parser->problem, "this pixvet reads version 1, not '%s'", value);
    case KEY_EXCLUDE:
        return add_excludes(config, value, parser->problem);
    case KEY_GITIGNORE:
        config->search.has_gitignore = true;
        return parse_boolean(value, &config->search.gitignore, parser->problem);
    case KEY_SYMLINKS:
        return search_set_symlinks(&config->search, value, parser->problem);
    default:
        free(config->baseline);
        config->baseline = *value ? heap_string(value) : NULL;
        return true;
    }
}

static bool take_pair(struct parser *parser, const char *name, char *value)
{
    struct problem *problem = parser->problem;
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < KEY_COUNT; i++) {
        if (strcmp(name, keys[i]) == 0)
            return set_key(parser, i, value) || fail_within(problem, "%s", name);
        suggestion_offer(&suggestion, keys[i]);
    }
    const struct flag_group limits = limit_flags(&parser->policy->tuning);
    for (int i = 0; i < LIMIT_COUNT; i++) {
        if (strcmp(name, limits.flags[i].name) == 0)
            return limits.set(limits.target, i, value, problem) || fail_within(problem, "%s", name);
        suggestion_offer(&suggestion, limits.flags[i].name);
    }
    return fail_unknown(problem, "key", "", &suggestion);
}

static bool open_section(struct parser *parser, char *line)
{
    struct config *config = parser->config;
    const size_t length = strlen(line);
    if (line[length - 1] != ']')
        return fail(parser->problem, "a section heading must end with ']'");
    line[length - 1] = '\0';
    const char *glob = trim(line + 1);
    if (!*glob)
        return fail(parser->problem, "a section heading needs a glob");
    if (strcmp(glob, "pixvet") == 0) {
        parser->policy = &config->policy;
        return true;
    }
    config->sections = heap_reserve(config->sections, &config->section_capacity,
                                    config->headings.count + 1, sizeof *config->sections);
    parser->policy = &config->sections[config->headings.count];
    *parser->policy = (struct policy){0};
    return add_glob(&config->headings, glob, parser->problem);
}

static char *without_comment(char *line)
{
    for (char *mark = line; (mark = strpbrk(mark, "#;")); mark++) {
        if (mark == line || mark[-1] == ' ' || mark[-1] == '\t') {
            *mark = '\0';
            break;
        }
    }
    return trim(line);
}

static bool take_line(struct parser *parser, char *line)
{
    if (*line == '[')
        return open_section(parser, line);
    if (!*line)
        return true;
    char *sign = strpbrk(line, "=:");
    if (!sign)
        return fail(
            parser->problem,
            "expected 'key = value' or '[glob]', not '%s'; to continue a list, repeat its key",
            line);
    *sign = '\0';
    return take_pair(parser, trim(line), trim(sign + 1));
}

bool parse_config(const char *text, size_t size, struct config *config, struct problem *problem)
{
    struct parser parser = {config, &config->policy, problem};
    struct lines lines;
    bool ok = lines_open(&lines, text, size, problem);
    for (char *line; ok && (line = lines_next(&lines));)
        ok = take_line(&parser, without_comment(line)) ||
             fail_within(problem, "line %zu", lines.number);
    lines_close(&lines);
    return ok;
}

void config_free(struct config *config)
{
    for (size_t i = 0; i < config->headings.count; i++)
        policy_free(&config->sections[i]);
    glob_set_free(&config->headings);
    free(config->sections);
    free(config->baseline);
    glob_set_free(&config->excludes);
    policy_free(&config->policy);
    *config = (struct config){0};
}
