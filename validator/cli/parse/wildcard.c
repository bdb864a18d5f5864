#include "parse/wildcard.h"

#include <ctype.h>
#include <stddef.h>
#include <string.h>

static const struct character_class {
    const char *name;
    int (*has)(int byte);
} classes[] = {
    {"[:alnum:]", isalnum}, {"[:alpha:]", isalpha}, {"[:blank:]", isblank},
    {"[:cntrl:]", iscntrl}, {"[:digit:]", isdigit}, {"[:graph:]", isgraph},
    {"[:lower:]", islower}, {"[:print:]", isprint}, {"[:punct:]", ispunct},
    {"[:space:]", isspace}, {"[:upper:]", isupper}, {"[:xdigit:]", isxdigit},
};

static const struct character_class *class_at(const char *text)
{
    for (size_t i = 0; *text == '[' && i < sizeof classes / sizeof *classes; i++) {
        if (strncmp(text, classes[i].name, strlen(classes[i].name)) == 0)
            return &classes[i];
    }
    return NULL;
}

static unsigned char take_literal(const char **pattern)
{
    *pattern += **pattern == '\\' && (*pattern)[1];
    return (unsigned char)*(*pattern)++;
}

/* Returns what follows a set that starts at `set`; NULL if there is no '[' or it is not closed. */
static const char *read_set(const char *set, unsigned char byte, bool *has_byte)
{
    if (*set++ != '[')
        return NULL;
    const bool negated = *set == '!' || *set == '^';
    bool found = false;
    set += negated;
    /* A ']' that comes first is a member. */
    for (const char *first = set; *set != ']' || set == first;) {
        if (!*set)
            return NULL;
        const struct character_class *named = class_at(set);
        if (named) {
            found |= named->has(byte) != 0;
            set += strlen(named->name);
            continue;
        }
        const unsigned char low = take_literal(&set);
        unsigned char high = low;
        if (set[0] == '-' && set[1] && set[1] != ']') {
            set++;
            high = take_literal(&set);
        }
        found |= low <= byte && byte <= high;
    }
    *has_byte = found != negated;
    return set + 1;
}

char take_pattern_element(const char **pattern)
{
    const char *end =
        **pattern == '*' || **pattern == '?' ? *pattern + 1 : read_set(*pattern, 0, &(bool){false});
    if (!end)
        return (char)take_literal(pattern);
    *pattern = end;
    return '\0';
}

/* Returns what follows the first element if that matches the byte; else NULL. */
static const char *after_match(const char *pattern, unsigned char byte)
{
    if (*pattern == '?')
        return pattern + 1;
    bool matches = false;
    const char *end = read_set(pattern, byte, &matches);
    if (end)
        return matches ? end : NULL;
    return take_literal(&pattern) == byte ? pattern : NULL;
}

/* Only the latest '*' ever needs to take more bytes, so nothing is tried exponentially often. */
bool wildcard_matches(const char *pattern, const char *text)
{
    const char *retry_pattern = NULL, *retry_text = NULL;
    while (*text) {
        if (*pattern == '*') {
            retry_pattern = ++pattern;
            retry_text = text;
        } else if ((pattern = after_match(pattern, (unsigned char)*text))) {
            text++;
        } else if (retry_pattern) {
            pattern = retry_pattern;
            text = ++retry_text;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
