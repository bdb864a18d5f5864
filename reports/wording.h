/* The phrases that several formats share, so that a finding reads the same everywhere. */
#ifndef REPORTS_WORDING_H
#define REPORTS_WORDING_H

#include "reports/escape.h"
#include "reports/writer.h"

/* "s", unless count is 1. */
const char *plural(uint64_t count);

bool finding_has_place(const struct pixvet_finding *finding);
/* "at byte 25 bit 2, in chunk VP8L, ARGB image" */
void write_place(struct sink *out, escape_fn *escape, const struct pixvet_finding *finding);
/* "RFC 9649 section 3.6.2.3, Color Cache Coding" */
void write_clause(struct sink *out, escape_fn *escape, const struct pixvet_clause *clause);
/* The message, place, clause and remedy, with a separator between them that is not escaped. */
void write_description(struct sink *out, escape_fn *escape, const char *separator,
                       const struct pixvet_finding *finding, bool waived);
/* "12 more findings of this rule are not listed (3 waived)" */
void write_omission(struct sink *out, const struct omission *omission);
/* ", 32x32, 4 frames", or as much of that as is known. */
void write_dimensions(struct sink *out, const struct pixvet_report *report);
/* "176 files: 162 valid, 14 invalid" */
void write_totals(struct sink *out, const struct run_totals *totals);

#endif
