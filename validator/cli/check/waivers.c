#include "check/waivers.h"

#include <stdlib.h>

#include "check/fingerprint.h"

struct tally {
    uint64_t shown;
    uint64_t total;
    uint64_t shown_to_waive;
};

/* A file as baselines know it. */
struct subject {
    const struct file_record *record;
    const struct project *project;
    struct waiver_log *log;
    char *located; /* From the old baseline, or NULL if that is empty. */
    bool fingerprinted;
    struct fingerprint fingerprint;
};

/* It costs a reading of the file, so it is taken only when it is needed. */
static const struct fingerprint *fingerprint_of(struct subject *subject)
{
    if (!subject->fingerprinted && subject->record->input)
        subject->fingerprint = take_fingerprint(subject->record->input);
    subject->fingerprinted = true;
    return &subject->fingerprint;
}

static uint64_t accept(struct subject *subject, const struct pixvet_rule *rule, uint64_t total)
{
    struct waiver_log *log = subject->log;
    if (!rule_fails_file(log->settings, subject->record->report, rule))
        return 0;
    char *located = anchor_locate(log->new_anchor, subject->record->path);
    baseline_add(&log->accepted, located, rule, total)->fingerprint = *fingerprint_of(subject);
    free(located);
    return total;
}

static uint64_t allowance(struct subject *subject, const struct pixvet_rule *rule, uint64_t total)
{
    const struct project *project = subject->project;
    const uint64_t by_path = baseline_count(&project->baseline, subject->located, rule);
    if (by_path >= total || project->orphans.count == 0)
        return by_path;
    const char *fingerprint = fingerprint_of(subject)->hex;
    const uint64_t by_content = baseline_count(&project->orphans, fingerprint, rule);
    if (by_content > 0)
        baseline_add(&subject->log->followed, fingerprint, rule, total);
    return by_content > by_path ? by_content : by_path;
}

static void log_found(const struct subject *subject, const struct tally *tallies)
{
    const struct baseline *baseline = &subject->project->baseline;
    if (!subject->located || !baseline->has_fingerprints || !subject->record->report->complete)
        return;
    size_t count;
    const struct baseline_entry *entries = baseline_entries_of(baseline, subject->located, &count);
    for (size_t i = 0; i < count; i++)
        baseline_add(&subject->log->found, subject->located, entries[i].rule,
                     tallies[rule_index(entries[i].rule)].total);
}

static struct tally *count_findings(const struct file_record *record)
{
    struct tally *tallies = heap_array(pixvet_rule_count(), sizeof *tallies);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_rule *rule = record_finding(record, i)->rule;
        struct tally *tally = &tallies[rule_index(rule)];
        tally->total = ++tally->shown + pixvet_report_omitted(record->report, rule);
    }
    return tallies;
}

static struct waivers decide(struct subject *subject, const bool *ignored, struct tally *tallies)
{
    const size_t count = record_finding_count(subject->record), rule_count = pixvet_rule_count();
    const struct waivers waivers = {heap_array(count, sizeof(bool)),
                                    heap_array(rule_count, sizeof(uint64_t))};
    for (size_t i = 0; i < rule_count; i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        const uint64_t shown = tallies[i].shown, total = tallies[i].total;
        if (shown == 0 || rule->incomplete)
            continue;
        uint64_t allowed = ignored && ignored[i]      ? total
                           : subject->log->new_anchor ? accept(subject, rule, total)
                                                      : allowance(subject, rule, total);
        if (allowed > total)
            allowed = total;
        /* If the rule has new findings, at least one of those on show must be among them. */
        const uint64_t most = allowed == total ? shown : shown - 1;
        tallies[i].shown_to_waive = allowed < most ? allowed : most;
        waivers.omitted[i] = allowed - tallies[i].shown_to_waive;
    }
    for (size_t i = 0; i < count; i++) {
        struct tally *tally = &tallies[rule_index(record_finding(subject->record, i)->rule)];
        waivers.findings[i] = tally->shown_to_waive > 0;
        tally->shown_to_waive -= waivers.findings[i];
    }
    return waivers;
}

struct waivers waive(const struct file_record *record, const struct project *project,
                     const bool *ignored, struct waiver_log *log)
{
    struct waiver_log unwanted = {0};
    struct subject subject = {.record = record, .project = project, .log = log ? log : &unwanted};
    const bool has_findings = record_finding_count(record) > 0;
    if (project->baseline.count)
        subject.located = anchor_locate(&project->baseline_anchor, record->path);
    else if (!has_findings || (!ignored && !subject.log->new_anchor))
        return (struct waivers){0};

    struct tally *tallies = count_findings(record);
    const struct waivers waivers =
        has_findings ? decide(&subject, ignored, tallies) : (struct waivers){0};
    log_found(&subject, tallies);
    free(tallies);
    free(subject.located);
    waiver_log_free(&unwanted);
    return waivers;
}

void waivers_free(struct waivers *waivers)
{
    free(waivers->findings);
    free(waivers->omitted);
}

enum status status_under_treatment(const struct file_record *record, const struct project *project,
                                   const struct treatment *treatment)
{
    if (!record->report->complete)
        return STATUS_TROUBLE;
    const struct report_settings settings = {.fail_on = treatment->fail_on,
                                             .fail_on_damage = treatment->fail_on_damage};
    struct waivers waivers = waive(record, project, treatment->ignored, NULL);
    bool fails = false;
    for (size_t i = 0; !fails && i < record_finding_count(record); i++)
        fails = !(waivers.findings && waivers.findings[i]) &&
                rule_fails_file(&settings, record->report, record_finding(record, i)->rule);
    waivers_free(&waivers);
    return fails ? STATUS_FAILED : STATUS_PASSED;
}

void waiver_log_merge(struct waiver_log *to, struct waiver_log *from)
{
    baseline_absorb(&to->accepted, &from->accepted);
    baseline_absorb(&to->found, &from->found);
    baseline_absorb(&to->followed, &from->followed);
}

void waiver_log_free(struct waiver_log *log)
{
    baseline_free(&log->accepted);
    baseline_free(&log->found);
    baseline_free(&log->followed);
}
