/* How files are judged, as set by the command line or by one section of the configuration. */
#ifndef PIXVET_CLI_POLICY_H
#define PIXVET_CLI_POLICY_H

#include "common/tuning.h"

#define FAIL_ON_LEVELS "note|warning|error|damage"

/* Holds only what was asked for. Starts zeroed. */
struct policy {
    struct tuning tuning;
    bool has_fail_on;
    enum pixvet_severity fail_on; /* May be FAIL_ON_NO_SEVERITY. */
    bool fail_on_damage;
    bool *ignored; /* By rule_index; NULL if no rule is. */
};

/* rules holds ids or globs, with commas or spaces between them. Each must match a rule. */
bool policy_ignore(struct policy *policy, const char *rules, struct problem *problem);
/* A severity, "damage", or both with a comma between them. */
bool policy_set_fail_on(struct policy *policy, const char *levels, struct problem *problem);
void policy_free(struct policy *policy);

/* Like parse_rule, but refuses the rules that mean an unfinished check. */
bool parse_waivable_rule(const char *id, const struct pixvet_rule **rule, struct problem *problem);

#endif
