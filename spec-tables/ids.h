/* Compile-time names for the rows of the catalogue and of the section table. */
#ifndef SPEC_TABLES_IDS_H
#define SPEC_TABLES_IDS_H

enum section {
#define SECTION(name, ...) name,
#include "sections.def"
#undef SECTION
    NO_SECTION
};

enum rule {
#define RULE(name, ...) RULE_##name,
#include "rules.def"
#undef RULE
    RULE_COUNT
};

#endif
