#include "parse/suggest.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum {
    LONGEST_WORD = 64
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, substitutions and swaps of neighbours count one each. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strlen(a), columns = strlen(b);
    if (rows > LONGEST_WORD || columns > LONGEST_WORD)
        return SIZE_MAX;
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j) {
                best = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = smaller(best, cost[i - 1][j - 1] + (size_t)!same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1u);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}

/* Whether word is at least half of known, and stands at its start or after a '-' or '/'. */
static bool is_main_part(const char *word, const char *known)
{
    const char *part = strstr(known, word);
    return part && 2 * strlen(word) >= strlen(known) && (part == known || strchr("-/", part[-1]));
}

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
    /* Two changes turn many a short word into another, such as "include" into "exclude". */
    const size_t length = strlen(suggestion->word);
    const size_t tolerance = length < 3 ? 0 : length < 8 ? 1 : length < 14 ? 2 : 3;
    size_t distance = edit_distance(suggestion->word, known);
    if (distance > tolerance) {
        /* A part of a known word will do, though any near miss beats it. */
        const char *slash = strchr(known, '/');
        if (length < 3 || !(is_main_part(suggestion->word, known) ||
                            (slash && is_main_part(suggestion->word, slash + 1))))
            return;
        distance = tolerance + strlen(known);
    }
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

bool fail_unknown(struct problem *problem, const char *kind, const char *prefix,
                  const struct suggestion *suggestion)
{
    if (!suggestion->best)
        return fail(problem, "unknown %s '%s%s'", kind, prefix, suggestion->word);
    return fail(problem, "unknown %s '%s%s'; did you mean '%s%s'?", kind, prefix, suggestion->word,
                prefix, suggestion->best);
}
