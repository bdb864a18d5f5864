#include "reports/record.h"

const char *repository_path(const struct file_record *record)
{
    return record->repository_path ? record->repository_path : record->path;
}

size_t record_finding_count(const struct file_record *record)
{
    return record->report->finding_count + (record->extra != NULL);
}

const struct pixvet_finding *record_finding(const struct file_record *record, size_t index)
{
    return index < record->report->finding_count ? pixvet_report_finding(record->report, index)
                                                 : record->extra;
}

bool record_waived(const struct file_record *record, size_t index)
{
    return record->waived && record->waived[index];
}

const char *finding_help(const struct pixvet_finding *finding)
{
    return finding->remedy ? finding->remedy : finding->rule->remedy;
}

struct pixvet_options record_rereading_options(const struct file_record *record)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    if (record->options)
        options = *record->options;
    options.max_metadata = 0;
    options.max_findings = 1;
    return options;
}

struct pixvet_options record_traced_options(const struct file_record *record,
                                            pixvet_trace_fn *trace, void *user)
{
    struct pixvet_options options = record_rereading_options(record);
    options.trace = trace;
    options.trace_user = user;
    options.trace_level = PIXVET_TRACE_CHUNKS;
    return options;
}

bool record_next_omission(const struct file_record *record, struct omission *omission)
{
    if (record->report->finding_count == 0)
        return false;
    while (omission->next_rule < pixvet_rule_count()) {
        const size_t index = omission->next_rule++;
        omission->rule = pixvet_rule_at(index);
        omission->count = pixvet_report_omitted(record->report, omission->rule);
        omission->waived = record->waived_omitted ? record->waived_omitted[index] : 0;
        if (omission->count > 0)
            return true;
    }
    return false;
}

/* The rules are one array. */
size_t rule_index(const struct pixvet_rule *rule)
{
    return (size_t)(rule - pixvet_rule_at(0));
}
