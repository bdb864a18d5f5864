/* The values that options and configuration keys take. */
#ifndef PIXVET_CLI_VALUES_H
#define PIXVET_CLI_VALUES_H

#include <pixvet/pixvet.h>

#include "common/problem.h"

/* Decimal digits alone. */
bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *number,
                  struct problem *problem);

/* Digits and an optional K, M, G or T, which are powers of 1024 and may end in B or iB. */
bool parse_size(const char *text, uint64_t *size, struct problem *problem);

/* Above 0 and up to a day, with or without a fraction. */
bool parse_seconds(const char *text, double *seconds, struct problem *problem);

/* choices reads like "text|json"; *index counts from 0. */
bool parse_choice(const char *text, const char *choices, int *index, struct problem *problem);

/* true, yes, on or 1; or their opposites. */
bool parse_boolean(const char *text, bool *truth, struct problem *problem);

bool parse_rule(const char *id, const struct pixvet_rule **rule, struct problem *problem);

#endif
