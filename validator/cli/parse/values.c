#include "parse/values.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"
#include "parse/suggest.h"

/* Returns what follows the digits; NULL if there are none or they overflow. */
static const char *read_digits(const char *text, uint64_t *number)
{
    if (!isdigit((unsigned char)*text))
        return NULL;
    for (*number = 0; isdigit((unsigned char)*text); text++) {
        if (__builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, *text - '0', number))
            return NULL;
    }
    return text;
}

bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *number,
                  struct problem *problem)
{
    const char *rest = read_digits(text, number);
    if (rest && !*rest && *number >= least && *number <= most)
        return true;
    return fail(problem, "'%s' is not a whole number from %" PRIu64 " to %" PRIu64, text, least,
                most);
}

static bool apply_suffix(const char *suffix, uint64_t *size)
{
    static const char units[] = "KMGT";
    if (!*suffix)
        return true;
    const char *unit = strchr(units, toupper((unsigned char)*suffix++));
    if (!unit || (*suffix && !is_same_word(suffix, "B") && !is_same_word(suffix, "iB")))
        return false;
    return !__builtin_mul_overflow(*size, (uint64_t)1024 << (10 * (unit - units)), size);
}

bool parse_size(const char *text, uint64_t *size, struct problem *problem)
{
    const char *suffix = read_digits(text, size);
    if (suffix && apply_suffix(suffix, size))
        return true;
    return fail(problem, "'%s' is not a whole number below 2^64, such as 5000, 64K, 256M or 4G",
                text);
}

bool parse_seconds(const char *text, double *seconds, struct problem *problem)
{
    const int most = 24 * 60 * 60;
    char *end;
    *seconds = strtod(text, &end);
    return (!*end && *seconds > 0 && *seconds <= most) ||
           fail(problem, "'%s' is not a number of seconds above 0 and up to %d", text, most);
}

bool parse_choice(const char *text, const char *choices, int *index, struct problem *problem)
{
    char *words = heap_string(choices), *rest = words;
    struct suggestion suggestion = {.word = text};
    const char *word = take_item(&rest, '|');
    for (*index = 0; word && strcmp(word, text) != 0; ++*index) {
        suggestion_offer(&suggestion, word);
        word = rest ? take_item(&rest, '|') : NULL;
    }
    const bool found = word != NULL;
    if (!found && suggestion.best)
        fail_unknown(problem, "value", "", &suggestion);
    else if (!found)
        fail(problem, "'%s' is not one of %s", text, choices);
    free(words);
    return found;
}

bool parse_boolean(const char *text, bool *truth, struct problem *problem)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (is_same_word(text, words[i])) {
            *truth = i % 2;
            return true;
        }
    }
    return fail(problem, "'%s' is neither true nor false", text);
}

bool parse_rule(const char *id, const struct pixvet_rule **rule, struct problem *problem)
{
    *rule = pixvet_rule_find(id);
    if (*rule)
        return true;
    struct suggestion suggestion = {.word = id};
    for (size_t i = 0; i < pixvet_rule_count(); i++)
        suggestion_offer(&suggestion, pixvet_rule_at(i)->id);
    if (suggestion.best)
        return fail_unknown(problem, "rule", "", &suggestion);
    return fail(problem, "unknown rule '%s'; 'pixvet rules' lists them all", id);
}
