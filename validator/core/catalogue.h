/* The rows of spec-tables, as the structs of the public API. */
#ifndef CORE_CATALOGUE_H
#define CORE_CATALOGUE_H

#include <pixvet/pixvet.h>

#include "ids.h"

extern const struct pixvet_clause catalogue_clauses[NO_SECTION];
extern const struct pixvet_rule catalogue_rules[RULE_COUNT];

static inline enum rule rule_of(const struct pixvet_rule *row)
{
    return (enum rule)(row - catalogue_rules);
}

#endif
