/* Which menders are tried on the findings of which rule. */
#ifndef REPAIR_TABLE_H
#define REPAIR_TABLE_H

#include "repair/plan.h"

/* In place of a rule: the first error, whichever it is. The mender goes by the file's bytes. */
#define FIRST_ERROR RULE_COUNT
/* In place of a rule: any that leaves a compressed text or profile without a meaning. */
#define BROKEN_STREAM (RULE_COUNT + 1)

enum repair_kind {
    SAFE = 0,
    UNSAFE = 1,
    /* It undoes damage, so pixels and findings may come to light. The result must be intact. */
    RESTORES = 2,
    /* It brings metadata into view, whose own warnings and notes are then not held against it. */
    REVEALS = 4,
    /* It is for PIXVET_FIX_RESEAL alone. */
    RESEALS = 8,
};

struct repair {
    unsigned rule;
    unsigned kind;
    mender *mend;
};

/* They are tried in this order, so for each rule the gentlest comes first. */
extern const struct repair repairs[];
extern const size_t repair_count;

#endif
