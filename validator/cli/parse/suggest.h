/* Finds what a misspelt word was meant to be. */
#ifndef PIXVET_CLI_SUGGEST_H
#define PIXVET_CLI_SUGGEST_H

#include <stddef.h>

#include "common/problem.h"

/* Start with {.word = ...} and offer it every known word. */
struct suggestion {
    const char *word;
    const char *best; /* NULL while nothing has come close. */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *known);

/* Fails with "unknown KIND 'word'; did you mean 'best'?", putting prefix before both words. */
bool fail_unknown(struct problem *problem, const char *kind, const char *prefix,
                  const struct suggestion *suggestion);

#endif
