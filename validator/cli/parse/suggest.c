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

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
    const size_t length = strlen(suggestion->word);
    const size_t tolerance = 1 + length / 5;
    size_t distance = edit_distance(suggestion->word, known);
    if (distance > tolerance) {
        /* A part of a known word will do, though any near miss beats it. */
        if (length < 3 || !strstr(known, suggestion->word))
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
