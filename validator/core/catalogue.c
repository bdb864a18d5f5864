#include "core/catalogue.h"

#include "specs.h"

const struct pixvet_clause catalogue_clauses[NO_SECTION] = {
#define SECTION(name, spec, number, anchor, title)                                                 \
    {SPEC_KEY_##spec, SPEC_NAME_##spec, number, title, SPEC_URL_##spec "#" anchor},
#include "sections.def"
#undef SECTION
};

enum {
    LOST,
    SURVIVE
};

/* tool.def begins with the rules that leave a check unfinished. */
const struct pixvet_rule catalogue_rules[RULE_COUNT] = {
#define RULE(name, rule_id, level, section, pixels, repair_kind, rule_summary, rule_remedy)        \
    {.id = (rule_id),                                                                              \
     .clause = (section) == NO_SECTION ? NULL : catalogue_clauses + (section),                     \
     .summary = (rule_summary),                                                                    \
     .remedy = (rule_remedy),                                                                      \
     .severity = PIXVET_##level,                                                                   \
     .repair = PIXVET_REPAIR_##repair_kind,                                                        \
     .pixels_survive = (pixels) == SURVIVE,                                                        \
     .incomplete = RULE_##name < RULE_TOOL_LOSSY_UNCHECKED},
#include "rules.def"
#undef RULE
};
