/*
 * inih splits keys from values. It is fed one trimmed line at a time, because on its own it would
 * cut long lines and headings short without a word, end a heading at the first ']' of a glob, and
 * take an indented key for the rest of the previous value.
 */
#include "parse/config.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "parse/glob.h"
#include "parse/lines.h"
#include "parse/suggest.h"

enum {
    KEY_IGNORE,
    KEY_FAIL_ON,
    KEY_ENGINE,
    KEY_VERSION,
    KEY_EXCLUDE,
    KEY_BASELINE,
    KEY_COUNT
};
enum {
    FIRST_GLOBAL_KEY = KEY_VERSION
};
static const char *const keys[KEY_COUNT] = {"ignore",  "fail-on", "engine",
                                            "version", "exclude", "baseline"};

struct parser {
    struct config *config;
    struct policy *policy; /* Of the current section. */
    const char *pending;   /* The line that inih has yet to read. */
    struct problem *problem;
    bool ok;
};

static bool add_excludes(struct config *config, const char *value, struct problem *problem)
{
    char *globs = heap_string(value), *rest = NULL;
    bool ok = true;
    for (char *glob = strtok_r(globs, ",", &rest); ok && glob; glob = strtok_r(NULL, ",", &rest)) {
        glob = trim(glob);
        ok = check_glob(glob, problem);
        if (*glob)
            strings_add(&config->excludes, heap_string(glob));
    }
    free(globs);
    return ok;
}

static bool set_key(struct parser *parser, int key, const char *value)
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
    case KEY_VERSION:
        return strcmp(value, "1") == 0 ||
               fail(parser->problem, "this pixvet reads version 1, not '%s'", value);
    case KEY_EXCLUDE:
        return add_excludes(config, value, parser->problem);
    default:
        free(config->baseline);
        config->baseline = *value ? heap_string(value) : NULL;
        return true;
    }
}

static bool take_pair(struct parser *parser, const char *name, const char *value)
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

static int on_pair(void *user, const char *section, const char *name, const char *value)
{
    (void)section;
    struct parser *parser = user;
    parser->ok = take_pair(parser, name, value ? value : "");
    return true;
}

static char *feed_line(char *buffer, int capacity, void *user)
{
    struct parser *parser = user;
    const char *line = parser->pending;
    parser->pending = NULL;
    if (!line)
        return NULL;
    /* inih keeps three bytes for CR, LF and NUL. */
    if (strlen(line) + 3 <= (size_t)capacity)
        return memcpy(buffer, line, strlen(line) + 1);
    parser->ok = fail(parser->problem,
                      "the line is longer than %d bytes; a list may be split over "
                      "several lines with the same key",
                      capacity - 3);
    return NULL;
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
                                    config->section_count + 1, sizeof *config->sections);
    struct section *section = &config->sections[config->section_count++];
    *section = (struct section){.glob = heap_string(glob)};
    parser->policy = &section->policy;
    return check_glob(glob, parser->problem);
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
    parser->pending = line;
    if (ini_parse_stream(feed_line, parser, on_pair, parser) != 0)
        return fail(
            parser->problem,
            "expected 'key = value' or '[glob]', not '%s'; to continue a list, repeat its key",
            line);
    return parser->ok;
}

bool parse_config(const char *text, size_t size, struct config *config, struct problem *problem)
{
    struct parser parser = {config, &config->policy, NULL, problem, true};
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
    for (size_t i = 0; i < config->section_count; i++) {
        free(config->sections[i].glob);
        policy_free(&config->sections[i].policy);
    }
    free(config->sections);
    free(config->baseline);
    strings_free(&config->excludes);
    policy_free(&config->policy);
    *config = (struct config){0};
}
