/* What the user asked of a report. */
#ifndef REPORTS_SETTINGS_H
#define REPORTS_SETTINGS_H

#include <pixvet/pixvet.h>
#include <stdio.h>

/* As fail_on: no severity fails the run. */
#define FAIL_ON_NO_SEVERITY ((enum pixvet_severity)(PIXVET_ERROR + 1))

struct report_settings {
    const struct report_format *format;
    enum pixvet_severity fail_on;
    bool fail_on_damage; /* Pixels that are suspect or lost fail the run too. */
    bool verbose;        /* Show every finding, the waived too, and fold none. */
    bool group_by_rule;  /* text and json: sort the files by the first rule that each breaks. */
    bool color;          /* text: use terminal colours. */
    bool quiet;          /* text: only the findings that fail the run, and no summary. */
    bool rule_counts;    /* text and json: end with the number of findings of each rule. */
    /* Optional: stands in for tmpfile, for the formats whose head gives the totals. */
    FILE *(*open_spool)(void);
};

bool pixels_are_damaged(const struct pixvet_report *report);
/* Whether a finding of this rule, unless it is waived, counts against this file. */
bool rule_condemns_file(const struct report_settings *settings, const struct pixvet_report *report,
                        const struct pixvet_rule *rule);
/* Whether it does that, or leaves the check unfinished: either way the run does not pass. */
bool rule_fails_file(const struct report_settings *settings, const struct pixvet_report *report,
                     const struct pixvet_rule *rule);

#endif
