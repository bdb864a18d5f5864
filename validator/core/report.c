#include "core/report.h"

#include <stdlib.h>

#include "core/catalogue.h"

#define UNSTARTED_REPORT(rule_name, text)                                                          \
    {                                                                                              \
        .report = {.verdict = PIXVET_UNDECIDED,                                                    \
                   .width = PIXVET_NONE,                                                           \
                   .height = PIXVET_NONE,                                                          \
                   .finding_count = 1},                                                            \
        .halt.finding = {.rule = &catalogue_rules[rule_name],                                      \
                         .message = (text),                                                        \
                         .offset = PIXVET_NONE,                                                    \
                         .bit = PIXVET_NONE,                                                       \
                         .frame = PIXVET_NONE,                                                     \
                         .pass = PIXVET_NONE,                                                      \
                         .row = PIXVET_NONE,                                                       \
                         .column = PIXVET_NONE},                                                   \
    }

const struct stored_report report_out_of_memory =
    UNSTARTED_REPORT(RULE_TOOL_OUT_OF_MEMORY, "the system has no memory to start the check");
const struct stored_report report_memory_limit =
    UNSTARTED_REPORT(RULE_TOOL_LIMIT_MEMORY, "--max-memory is too small to start the check");

void link_finding(struct stored_finding *stored)
{
    stored->finding.message = stored->message;
    stored->finding.chunk = stored->chunk[0] ? stored->chunk : NULL;
}

/* By position, with the placeless last; then in the order in which they were made. */
static int compare_findings(const void *left, const void *right)
{
    const struct stored_finding *a = left, *b = right;
    if (a->finding.offset != b->finding.offset)
        return (uint64_t)a->finding.offset < (uint64_t)b->finding.offset ? -1 : 1;
    if (a->finding.bit != b->finding.bit)
        return a->finding.bit < b->finding.bit ? -1 : 1;
    return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

void settle_report(struct stored_report *stored, bool partial)
{
    struct pixvet_report *report = &stored->report;
    struct stored_finding *findings = (void *)stored->findings.data;
    const size_t count = stored->findings.size / sizeof *findings;
    const bool has_halt = stored->halt.finding.rule != NULL;
    if (count > 1)
        qsort(findings, count, sizeof *findings, compare_findings);

    bool any_error = false;
    report->complete = !has_halt;
    for (size_t i = 0; i < count; i++) {
        link_finding(&findings[i]);
        any_error |= findings[i].finding.rule->severity == PIXVET_ERROR;
        report->complete &= !findings[i].finding.rule->incomplete;
    }
    report->finding_count = count + has_halt;

    if (any_error)
        report->verdict = PIXVET_INVALID;
    else if (!report->complete)
        report->verdict = PIXVET_UNDECIDED;
    else
        report->verdict = partial ? PIXVET_PARTIAL : PIXVET_VALID;
}
