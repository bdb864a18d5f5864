#include "reports/outline.h"

#include <stdlib.h>

/* What is known of one rule while the findings are gone through. */
struct progress {
    uint64_t seen;
    struct entry *entry;
    struct entry *echo;
    struct entry *latest; /* Whichever of the two took the last finding. */
};

static struct entry *add_entry(struct entries *entries, struct entry entry)
{
    entry.order = entries->count;
    entries->items[entries->count] = entry;
    return &entries->items[entries->count++];
}

static bool is_wanted(const struct report_settings *settings, const struct file_record *record,
                      const struct pixvet_rule *rule, bool waived)
{
    if (settings->quiet)
        return !waived && rule_fails_file(settings, record->report, rule);
    return !waived || settings->verbose;
}

static bool is_explained(const struct pixvet_cause *cause, const struct pixvet_finding *finding)
{
    return cause && (finding->echo || finding->remedy == cause->help);
}

static void place_finding(struct outline *outline, bool verbose, struct progress *progress,
                          const struct pixvet_finding *finding, bool waived)
{
    const bool is_echo = !verbose && finding->echo && outline->record->report->cause;
    struct entries *entries = is_echo ? &outline->echoes : &outline->entries;
    struct entry **entry = is_echo ? &progress->echo : &progress->entry;
    if (verbose || !*entry)
        *entry = add_entry(
            entries,
            (struct entry){.rule = finding->rule, .first = finding, .rank = progress->seen});
    (*entry)->last = finding;
    (*entry)->count++;
    (*entry)->waived += waived;
    (*entry)->is_explained |= !waived && is_explained(outline->record->report->cause, finding);
    progress->latest = *entry;
}

/* Findings past the cap come after those kept, so they go where the last of those went. */
static void place_omission(struct outline *outline, const struct report_settings *settings,
                           const struct progress *progress, const struct omission *omission)
{
    const uint64_t hidden = settings->verbose && !settings->quiet ? 0 : omission->waived;
    outline->waived += hidden;
    if (hidden == omission->count || !is_wanted(settings, outline->record, omission->rule, false))
        return;
    struct entry *entry = progress->latest;
    if (settings->verbose || !entry)
        entry = add_entry(&outline->entries,
                          (struct entry){.rule = omission->rule, .rank = progress->seen});
    entry->count += omission->count - hidden;
    entry->unlisted = omission->count - hidden;
    entry->waived = omission->waived - hidden;
}

/* That a check is unfinished matters more than any warning, and less than an error. */
static int gravity(const struct entry *entry)
{
    return 2 * (int)entry->rule->severity + entry->rule->incomplete;
}

static int compare_gravest_first(const void *left, const void *right)
{
    const struct entry *a = left, *b = right;
    if (gravity(a) != gravity(b))
        return gravity(b) - gravity(a);
    return (a->order > b->order) - (a->order < b->order);
}

static void finish_entries(struct entries *entries, bool verbose)
{
    if (!verbose)
        qsort(entries->items, entries->count, sizeof *entries->items, compare_gravest_first);
    for (size_t i = 0; i < entries->count; i++)
        entries->findings += entries->items[i].count;
}

/* The library marks every finding that the cause explains as an echo, but for one. */
static const struct entry *first_explained(const struct entries *entries)
{
    const struct entry *echo = NULL;
    for (const struct entry *entry = entries->items; entry < entries->items + entries->count;
         entry++) {
        if (entry->is_explained && !entry->first->echo)
            return entry;
        if (entry->is_explained && !echo)
            echo = entry;
    }
    return echo;
}

static void fill(struct outline *outline, const struct report_settings *settings,
                 struct progress *by_rule)
{
    const struct file_record *record = outline->record;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        struct progress *progress = &by_rule[rule_index(finding->rule)];
        const bool waived = record_waived(record, i);
        if (is_wanted(settings, record, finding->rule, waived))
            place_finding(outline, settings->verbose, progress, finding, waived);
        else
            outline->waived += waived;
        progress->seen++;
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);)
        place_omission(outline, settings, &by_rule[rule_index(omission.rule)], &omission);
    finish_entries(&outline->entries, settings->verbose);
    finish_entries(&outline->echoes, settings->verbose);
    outline->witness = first_explained(&outline->entries);
    if (!outline->witness)
        outline->witness = first_explained(&outline->echoes);
    outline->cause = outline->witness ? record->report->cause : NULL;
}

bool outline_record(struct outline *outline, const struct report_settings *settings,
                    const struct file_record *record)
{
    *outline = (struct outline){.record = record};
    const size_t findings = record_finding_count(record), rules = pixvet_rule_count();
    if (findings == 0)
        return true;
    const size_t most_rules = findings < rules ? findings : rules;
    outline->entries.items =
        calloc(most_rules + (settings->verbose ? findings : 0), sizeof(struct entry));
    outline->echoes.items = calloc(most_rules, sizeof(struct entry));
    struct progress *by_rule = calloc(rules, sizeof *by_rule);
    const bool whole = outline->entries.items && outline->echoes.items && by_rule;
    if (whole)
        fill(outline, settings, by_rule);
    free(by_rule);
    return whole;
}

void outline_free(struct outline *outline)
{
    free(outline->entries.items);
    free(outline->echoes.items);
}

bool outline_is_empty(const struct outline *outline)
{
    return outline->entries.count == 0 && outline->echoes.count == 0;
}

bool outline_has_unwaived(const struct outline *outline)
{
    for (size_t i = 0; i < outline->entries.count; i++)
        if (!entry_is_waived(&outline->entries.items[i]))
            return true;
    return outline->echoes.count > 0;
}

const char *entry_own_help(const struct outline *outline, const struct entry *entry)
{
    return !entry->first || is_explained(outline->cause, entry->first) ? NULL
                                                                       : finding_help(entry->first);
}

bool entry_is_waived(const struct entry *entry)
{
    return entry->waived == entry->count;
}
