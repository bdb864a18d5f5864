/* The phrases that several formats share, so that a finding reads the same everywhere. */
#ifndef REPORTS_WORDING_H
#define REPORTS_WORDING_H

#include "reports/escape.h"
#include "reports/outline.h"
#include "reports/totals.h"

/* "s", unless count is 1. */
const char *plural(uint64_t count);

bool finding_has_place(const struct pixvet_finding *finding);
/* "at byte 25 bit 2, in chunk VP8L, ARGB image" */
void write_place(struct sink *out, escape_fn *escape, const struct pixvet_finding *finding);
/* "RFC 9649 section 3.6.2.3, Color Cache Coding" */
void write_clause(struct sink *out, escape_fn *escape, const struct pixvet_clause *clause);

/* The first finding's message, or "12 more findings of this rule are not listed (3 waived)". */
void write_message(struct sink *out, escape_fn *escape, const struct outline *outline,
                   const struct entry *entry);
bool entry_repeats(const struct entry *entry);
/* "40 times, bytes 48 to 165, rows 0 to 39" */
void write_repeats(struct sink *out, const struct entry *entry);
/* The message, place, repeats, clause and remedy, with a separator that is not escaped. */
void write_description(struct sink *out, escape_fn *escape, const char *separator,
                       const struct outline *outline, const struct entry *entry);

/* "at byte 4096, for 512 bytes". The cause must have an offset. */
void write_cause_place(struct sink *out, const struct pixvet_cause *cause);
/* "png/filter-type (40), png/crc and 3 more rules" */
void write_rule_list(struct sink *out, const struct entry *entries, size_t count);
/* "41 findings follow from the cause: png/filter-type (40), png/crc" */
void write_echoes(struct sink *out, const struct outline *outline);
/* The cause's kind, message, place, help and echoes, like write_description. */
void write_cause(struct sink *out, escape_fn *escape, const char *separator,
                 const struct outline *outline);

/* "the pixels are lost: ...". NULL if they are unknown. */
const char *pixels_phrase(enum pixvet_pixels pixels);
/* The same, but NULL also where nobody would doubt them: intact pixels in a valid file. */
const char *pixels_remark(const struct pixvet_report *report);

/* ", 32x32, 4 frames", or as much of that as is known. */
void write_dimensions(struct sink *out, const struct pixvet_report *report);
/* "176 files: 162 valid, 14 invalid" */
void write_totals(struct sink *out, const struct run_totals *totals);
bool has_repairable(const struct run_totals *totals);
/* "pixvet fix would mend up to 3 findings, and 2 more with --unsafe" */
void write_repairable(struct sink *out, const struct run_totals *totals);

#endif
