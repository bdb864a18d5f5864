/* The rule catalogue, for people and for programs. The caller checks the stream for errors. */
#ifndef REPORTS_RULES_H
#define REPORTS_RULES_H

#include <pixvet/pixvet.h>
#include <stdio.h>

void write_rules_text(FILE *out, bool color);
void write_rules_json(FILE *out);
void write_rules_markdown(FILE *out);

/* Everything that the catalogue says about one rule. */
void write_explanation(FILE *out, const struct pixvet_rule *rule, bool color);

#endif
