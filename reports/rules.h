/* The rule catalogue, for people and for programs. Each returns 0 or an errno value. */
#ifndef REPORTS_RULES_H
#define REPORTS_RULES_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "validator/core/compiler.h"

MUST_CHECK int write_rules_text(FILE *stream, bool color);
MUST_CHECK int write_rules_json(FILE *stream);
MUST_CHECK int write_rules_markdown(FILE *stream);

/* Everything that the catalogue says about one rule. */
MUST_CHECK int write_explanation(FILE *stream, const struct pixvet_rule *rule, bool color);

#endif
