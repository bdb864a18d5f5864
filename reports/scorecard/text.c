/* The failures, a table by clause, what the failures share, and the totals. */
#include "reports/color.h"
#include "reports/scorecard/scorecard.h"
#include "reports/stream.h"
#include "reports/wording.h"

static const struct {
    const char *heading;
    const char *meaning;
} columns[SCORE_COUNT] = {
    [SCORE_PASSED] = {"passed", "passed"},
    [SCORE_WRONG_PIXELS] = {"pixels", "wrong pixels"},
    [SCORE_REFUSED] = {"refused", "valid but refused"},
    [SCORE_CRASH] = {"crash", "crashed"},
    [SCORE_HANG] = {"hang", "hung"},
    [SCORE_ACCEPTED] = {"accepted", "invalid but accepted, where refusal is required"},
    [SCORE_LENIENT] = {"lenient", "invalid but accepted, which is allowed (lenient)"},
    [SCORE_SKIPPED] = {"skipped", "skipped"},
};

static void write_failure(struct sink *out, const struct colors *colors,
                          const struct scored_case *scored)
{
    sink_text(out, colors->bold);
    escape_plain(out, scored->name);
    sink_printf(out, "%s: %s%s%s: ", colors->reset, colors->severity[PIXVET_ERROR],
                score_name(scored->score), colors->reset);
    escape_plain(out, scored->detail);
    sink_printf(out, "\n  %s: ", scored->image);
    escape_plain(out, scored->description);
    sink_text(out, "\n  ");
    write_clause(out, escape_plain, scored->clause);
    sink_char(out, '\n');
}

static void write_row(struct sink *out, const struct colors *colors,
                      const struct score_tally *tally)
{
    for (enum score score = 0; score < SCORE_COUNT; score++) {
        if (tally->scores[score] == 0)
            sink_printf(out, "%s%8s%s ", colors->faint, ".", colors->reset);
        else
            sink_printf(out, "%s%8zu%s ",
                        score_is_failure(score) ? colors->severity[PIXVET_ERROR] : "",
                        tally->scores[score], colors->reset);
    }
    const struct pixvet_clause *clause = tally->first->clause;
    sink_printf(out, " %s %s %s\n", clause->spec, clause->section, clause->title);
}

static void write_patterns(struct sink *out, const struct colors *colors,
                           const struct scorecard *card)
{
    bool any = false;
    for (const struct failure_pattern *pattern = card->patterns;
         pattern < card->patterns + card->pattern_count; pattern++) {
        bool is_new = false;
        for (size_t i = 0; i < card->count; i++)
            is_new |= card->cases[i].pattern == pattern && is_new_failure(&card->cases[i]);
        if (!is_new)
            continue;
        sink_printf(out, "%s%s%s on %s files: ", colors->severity[PIXVET_ERROR],
                    score_name(pattern->score), colors->reset,
                    pixvet_verdict_name(pattern->verdict));
        write_pattern(out, pattern);
        sink_char(out, '\n');
        any = true;
    }
    sink_text(out, any ? "\n" : "");
}

static void write_total(struct sink *out, const struct colors *colors, const struct scorecard *card)
{
    const struct score_tally total = scorecard_total(card);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        if (total.scores[score] > 0)
            sink_printf(out, "%8zu  %s\n", total.scores[score], columns[score].meaning);
    sink_printf(out, "%s%zu case%s, %s: %zu failure%s",
                total.failures > 0 ? colors->bold : colors->good, total.cases, plural(total.cases),
                card->compares_pixels ? "pixels and verdicts" : "verdicts only", total.failures,
                plural(total.failures));
    if (total.known)
        sink_printf(out, ", and %zu known", total.known);
    sink_printf(out, "%s\n", colors->reset);
}

int write_scorecard_text(FILE *stream, const struct scorecard *card, bool color)
{
    struct sink sink = stream_sink(stream), *out = &sink;
    const struct colors *colors = terminal_colors(color);
    for (size_t i = 0; i < card->count; i++)
        if (is_new_failure(&card->cases[i]))
            write_failure(out, colors, &card->cases[i]);
    sink_printf(out, "%s%s", scorecard_total(card).failures > 0 ? "\n" : "", colors->bold);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        sink_printf(out, "%8s ", columns[score].heading);
    sink_printf(out, " clause%s\n", colors->reset);
    for (struct score_tally tally = {0}; scorecard_next_clause(card, &tally);)
        write_row(out, colors, &tally);
    sink_char(out, '\n');
    write_patterns(out, colors, card);
    write_total(out, colors, card);
    return stream_finish(out);
}
