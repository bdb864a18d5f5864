/*
 * A file's findings as people should meet them: the cause, then one entry for each rule, gravest
 * first, with the cause's echoes apart and waived findings only counted. Every format but JSON is
 * written from an outline, so all fold alike.
 */
#ifndef REPORTS_OUTLINE_H
#define REPORTS_OUTLINE_H

#include "reports/record.h"
#include "reports/settings.h"

/* Findings of one rule that are told together. */
struct entry {
    const struct pixvet_rule *rule;
    /* Both are NULL if the entry only counts findings past the cap. */
    const struct pixvet_finding *first;
    const struct pixvet_finding *last; /* The last that was kept. */
    uint64_t count;
    uint64_t unlisted; /* How many of them are past the cap. */
    uint64_t waived;   /* How many of them are waived; 0 unless the outline is verbose. */
    uint64_t rank;     /* How many findings of the rule come before the first. */
    size_t order;      /* Its place among the entries in file order. */
    bool is_explained; /* The cause accounts for one of them that is not waived. */
};

struct entries {
    struct entry *items;
    size_t count;
    uint64_t findings;
};

/* A verbose outline folds nothing: each finding, echo or not, is an entry, in file order. */
struct outline {
    const struct file_record *record;
    const struct pixvet_cause *cause; /* NULL also if nothing that it explains is shown. */
    const struct entry *witness;      /* The entry that best stands for the cause. */
    struct entries entries;
    struct entries echoes;
    uint64_t waived; /* Findings that are left out for being waived. */
};

/* False without memory. Free it either way. */
bool outline_record(struct outline *outline, const struct report_settings *settings,
                    const struct file_record *record);
void outline_free(struct outline *outline);

bool outline_is_empty(const struct outline *outline);
bool outline_has_unwaived(const struct outline *outline);
/* The entry's remedy; NULL if it has none, or if the outline's cause already gives it. */
const char *entry_own_help(const struct outline *outline, const struct entry *entry);
bool entry_is_waived(const struct entry *entry);

#endif
