#include "reports/scorecard/scorecard.h"

#include <stdlib.h>
#include <string.h>

const char *score_name(enum score score)
{
    static const char *const names[SCORE_COUNT] = {
        [SCORE_PASSED] = "passed",   [SCORE_WRONG_PIXELS] = "wrong-pixels",
        [SCORE_REFUSED] = "refused", [SCORE_CRASH] = "crash",
        [SCORE_HANG] = "hang",       [SCORE_ACCEPTED] = "accepted",
        [SCORE_LENIENT] = "lenient", [SCORE_SKIPPED] = "skipped",
    };
    return names[score];
}

bool score_is_failure(enum score score)
{
    return score != SCORE_PASSED && score != SCORE_LENIENT && score != SCORE_SKIPPED;
}

bool score_counts_against(enum score score, enum score failure)
{
    return score == SCORE_PASSED || (score == SCORE_LENIENT && failure != SCORE_ACCEPTED);
}

bool is_new_failure(const struct scored_case *scored)
{
    return score_is_failure(scored->score) && !scored->is_known;
}

void write_pattern(struct sink *out, const struct failure_pattern *pattern)
{
    if (pattern->failures == pattern->all_failures)
        sink_printf(out, "all %zu failures", pattern->failures);
    else
        sink_printf(out, "%zu of %zu failures", pattern->failures, pattern->all_failures);
    if (pattern->passes)
        sink_printf(out, ", and %zu of %zu passes,", pattern->passes, pattern->all_passes);
    else
        sink_text(out, ", and no pass,");
    sink_text(out, pixvet_rule_find(pattern->features[0]) ? " break" : " use");
    for (size_t i = 0; i < pattern->feature_count; i++)
        sink_printf(out, "%s %s", i == 0 ? "" : i == 1 ? " with" : " and", pattern->features[i]);
}

/* "9.2" comes before "11.1": of two numbers, the shorter is the smaller. */
static int compare_sections(const char *a, const char *b)
{
    while (*a && *b) {
        const size_t a_length = strcspn(a, "."), b_length = strcspn(b, ".");
        if (a_length != b_length)
            return a_length < b_length ? -1 : 1;
        const int order = strncmp(a, b, a_length);
        if (order != 0)
            return order;
        a += a_length + (a[a_length] == '.');
        b += b_length + (b[b_length] == '.');
    }
    return strcmp(a, b);
}

static int compare_cases(const void *left, const void *right)
{
    const struct scored_case *a = left, *b = right;
    int order = strcmp(a->clause->spec, b->clause->spec);
    if (order == 0)
        order = compare_sections(a->clause->section, b->clause->section);
    return order != 0 ? order : strcmp(a->name, b->name);
}

void scorecard_sort(struct scorecard *card)
{
    qsort(card->cases, card->count, sizeof *card->cases, compare_cases);
}

static void count_next_case(struct score_tally *tally)
{
    const struct scored_case *scored = &tally->first[tally->cases++];
    tally->scores[scored->score]++;
    tally->failures += is_new_failure(scored);
    tally->known += scored->is_known;
}

struct score_tally scorecard_total(const struct scorecard *card)
{
    struct score_tally tally = {.first = card->cases};
    while (tally.cases < card->count)
        count_next_case(&tally);
    return tally;
}

bool scorecard_next_clause(const struct scorecard *card, struct score_tally *tally)
{
    const struct scored_case *first = tally->first ? tally->first + tally->cases : card->cases;
    const size_t rest = card->count - (size_t)(first - card->cases);
    *tally = (struct score_tally){.first = first};
    while (tally->cases < rest && first[tally->cases].clause == first->clause)
        count_next_case(tally);
    return tally->cases > 0;
}
