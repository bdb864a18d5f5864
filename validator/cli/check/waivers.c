#include "check/waivers.h"

#include <stdlib.h>

struct tally {
    uint64_t shown;
    uint64_t shown_to_waive;
};

struct waivers waive(const struct file_record *record, const struct project *project,
                     const bool *ignored, struct baseline *accepted)
{
    const size_t count = record_finding_count(record), rule_count = pixvet_rule_count();
    if (count == 0 || (!ignored && !accepted && project->baseline.count == 0))
        return (struct waivers){0};
    const struct waivers waivers = {heap_array(count, sizeof(bool)),
                                    heap_array(rule_count, sizeof(uint64_t))};
    struct tally *tallies = heap_array(rule_count, sizeof *tallies);
    for (size_t i = 0; i < count; i++)
        tallies[rule_index(record_finding(record, i)->rule)].shown++;

    char *located =
        project->baseline.count ? anchor_locate(&project->baseline_anchor, record->path) : NULL;
    for (size_t i = 0; i < rule_count; i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        const uint64_t shown = tallies[i].shown;
        if (shown == 0 || rule->incomplete)
            continue;
        const uint64_t total = shown + pixvet_report_omitted(record->report, rule);
        const bool is_ignored = ignored && ignored[i];
        if (accepted && !is_ignored)
            baseline_add(accepted, record->path, rule, total);
        uint64_t allowed = total;
        if (!accepted && !is_ignored)
            allowed = baseline_count(&project->baseline, located, rule);
        if (allowed > total)
            allowed = total;
        /* If the rule has new findings, at least one of those on show must be among them. */
        const uint64_t most = allowed == total ? shown : shown - 1;
        tallies[i].shown_to_waive = allowed < most ? allowed : most;
        waivers.omitted[i] = allowed - tallies[i].shown_to_waive;
    }
    free(located);

    for (size_t i = 0; i < count; i++) {
        struct tally *tally = &tallies[rule_index(record_finding(record, i)->rule)];
        waivers.findings[i] = tally->shown_to_waive > 0;
        tally->shown_to_waive -= waivers.findings[i];
    }
    free(tallies);
    return waivers;
}

void waivers_free(struct waivers *waivers)
{
    free(waivers->findings);
    free(waivers->omitted);
}
