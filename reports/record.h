/* What the writers are told about one checked file. */
#ifndef REPORTS_RECORD_H
#define REPORTS_RECORD_H

#include <pixvet/pixvet.h>

struct file_record {
    const char *path; /* Any bytes; the writers escape them. */
    /* Optional: the same file as CI services want it, relative to the top of the repository. */
    const char *repository_path;
    const struct pixvet_report *report;
    /* Optional: one more finding, made by the caller. It follows the report's own. */
    const struct pixvet_finding *extra;
    /* Optional: a flag for each of record_finding_count findings. */
    const bool *waived;
    /* Optional: by rule_index, how many of the findings past the cap are waived. */
    const uint64_t *waived_omitted;
    /* Optional: the file again, for excerpts, chunk maps and thumbnails, and the limits to obey. */
    const struct pixvet_input *input;
    const struct pixvet_options *options;
};

const char *repository_path(const struct file_record *record);
size_t record_finding_count(const struct file_record *record);
const struct pixvet_finding *record_finding(const struct file_record *record, size_t index);
bool record_waived(const struct file_record *record, size_t index);

/* What to do about a finding. One that the caller made need not have a remedy of its own. */
const char *finding_help(const struct pixvet_finding *finding);

/* Options for reading the file again. They inflate no text or profile, and keep few findings. */
struct pixvet_options record_rereading_options(const struct file_record *record);
/* The same, to trace its chunks. */
struct pixvet_options record_traced_options(const struct file_record *record,
                                            pixvet_trace_fn *trace, void *user);

/* The findings of one rule that were counted but not kept. */
struct omission {
    const struct pixvet_rule *rule;
    uint64_t count;
    uint64_t waived;
    size_t next_rule;
};

/* Steps through a record's omissions, starting from a zeroed one. False after the last. */
bool record_next_omission(const struct file_record *record, struct omission *omission);

/* The index under which pixvet_rule_at gives this rule. */
size_t rule_index(const struct pixvet_rule *rule);

#endif
