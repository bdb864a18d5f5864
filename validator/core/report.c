#include "core/report.h"

#include <stdio.h>
#include <string.h>

#include "core/catalogue.h"

#define UNSTARTED_REPORT(rule_name, text, advice)                                                  \
    {                                                                                              \
        .report = {.verdict = PIXVET_UNDECIDED,                                                    \
                   .width = PIXVET_NONE,                                                           \
                   .height = PIXVET_NONE,                                                          \
                   .finding_count = 1,                                                             \
                   .loop_count = PIXVET_NONE},                                                     \
        .halt.finding = {.rule = &catalogue_rules[rule_name],                                      \
                         .message = (text),                                                        \
                         .remedy = (advice),                                                       \
                         .offset = PIXVET_NONE,                                                    \
                         .bit = PIXVET_NONE,                                                       \
                         .frame = PIXVET_NONE,                                                     \
                         .pass = PIXVET_NONE,                                                      \
                         .row = PIXVET_NONE,                                                       \
                         .column = PIXVET_NONE,                                                    \
                         .length = PIXVET_NONE,                                                    \
                         .partition = PIXVET_NONE,                                                 \
                         .macroblock = PIXVET_NONE},                                               \
    }

const struct stored_report report_out_of_memory =
    UNSTARTED_REPORT(RULE_TOOL_OUT_OF_MEMORY, "the system has no memory to start the check",
                     "free some memory, or run fewer jobs");
const struct stored_report report_memory_limit = UNSTARTED_REPORT(
    RULE_TOOL_LIMIT_MEMORY, "--max-memory is too small to start the check", "raise --max-memory");

void link_finding(struct stored_finding *stored)
{
    stored->finding.message = stored->message;
    stored->finding.chunk = stored->chunk[0] ? stored->chunk : NULL;
}

bool has_error(const struct session *session)
{
    const struct stored_report *stored = (const struct stored_report *)session->report;
    for (enum rule rule = 0; stored->counts && rule < RULE_COUNT; rule++)
        if (stored->counts[rule] && catalogue_rules[rule].severity == PIXVET_ERROR)
            return true;
    return false;
}

uint64_t times_found(const struct session *session, enum rule rule)
{
    const struct stored_report *stored = (const struct stored_report *)session->report;
    return stored->counts ? stored->counts[rule] : 0;
}

struct pixvet_finding *finding_so_far(const struct session *session, size_t index)
{
    const struct buffer *kept = &((const struct stored_report *)session->report)->findings;
    struct stored_finding *findings = (void *)kept->data;
    if (index >= kept->size / sizeof *findings)
        return NULL;
    link_finding(&findings[index]);
    return &findings[index].finding;
}

const struct pixvet_finding *first_finding(const struct session *session, enum rule rule)
{
    const struct pixvet_finding *finding;
    for (size_t i = 0; (finding = finding_so_far(session, i)); i++)
        if (rule_of(finding->rule) == rule)
            break;
    return finding;
}

void set_cause(struct session *session, struct pixvet_cause cause)
{
    struct stored_report *stored = (struct stored_report *)session->report;
    snprintf(stored->cause_message, sizeof stored->cause_message, "%s", cause.message);
    stored->cause = cause;
    stored->cause.message = stored->cause_message;
    stored->report.cause = &stored->cause;
}

void clear_report(struct session *session)
{
    struct stored_report *stored = (struct stored_report *)session->report;
    stored->report = (struct pixvet_report){
        .width = PIXVET_NONE, .height = PIXVET_NONE, .loop_count = PIXVET_NONE};
    stored->findings.size = 0;
    if (stored->counts)
        memset(stored->counts, 0, RULE_COUNT * sizeof *stored->counts);
    session->derailed = false;
    session->images = (struct images_met){0};
}

/* By position, with the placeless last; then in the order in which they were made. */
static bool comes_before(const struct stored_finding *a, const struct stored_finding *b)
{
    if (a->finding.offset != b->finding.offset)
        return (uint64_t)a->finding.offset < (uint64_t)b->finding.offset;
    if (a->finding.bit != b->finding.bit)
        return a->finding.bit < b->finding.bit;
    return a->sequence < b->sequence;
}

/* Puts a finding into the heap of `count`, at the vacant place or below it. */
static void sift_down(struct stored_finding *heap, size_t count, size_t place,
                      struct stored_finding finding)
{
    for (size_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && comes_before(&heap[child], &heap[child + 1]);
        if (!comes_before(&finding, &heap[child]))
            break;
        heap[place] = heap[child];
    }
    heap[place] = finding;
}

/* A heapsort, since qsort may call malloc behind the back of the caller's allocator and limit. */
static void sort_findings(struct stored_finding *findings, size_t count)
{
    for (size_t i = count / 2; i-- > 0;)
        sift_down(findings, count, i, findings[i]);
    for (; count > 1; count--) {
        const struct stored_finding displaced = findings[count - 1];
        findings[count - 1] = findings[0];
        sift_down(findings, count - 1, 0, displaced);
    }
}

void settle_report(struct stored_report *stored)
{
    struct pixvet_report *report = &stored->report;
    struct stored_finding *findings = (void *)stored->findings.data;
    const size_t count = stored->findings.size / sizeof *findings;
    const bool has_halt = stored->halt.finding.rule != NULL;
    sort_findings(findings, count);

    bool any_error = false;
    report->complete = !has_halt;
    for (size_t i = 0; i < count; i++) {
        link_finding(&findings[i]);
        any_error |= findings[i].finding.rule->severity == PIXVET_ERROR;
        report->complete &= !findings[i].finding.rule->incomplete;
    }
    report->finding_count = count + has_halt;
    if (!report->complete)
        report->pixels = PIXVET_PIXELS_UNKNOWN;

    if (any_error)
        report->verdict = PIXVET_INVALID;
    else if (!report->complete)
        report->verdict = PIXVET_UNDECIDED;
    else
        report->verdict = PIXVET_VALID;
}
