/* The failures, a table by clause, and the totals. */
#include "reports/color.h"
#include "reports/scorecard/scorecard.h"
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

static void write_failure(FILE *out, const struct colors *colors, const struct scored_case *scored)
{
    fputs(colors->bold, out);
    put_plain(out, scored->name);
    fprintf(out, "%s: %s%s%s: ", colors->reset, colors->severity[PIXVET_ERROR],
            score_name(scored->score), colors->reset);
    put_plain(out, scored->detail);
    fputs("\n  ", out);
    put_plain(out, scored->description);
    fputs("\n  ", out);
    write_clause(out, put_plain, scored->clause);
    fputc('\n', out);
}

static void write_row(FILE *out, const struct colors *colors, const struct score_tally *tally)
{
    for (enum score score = 0; score < SCORE_COUNT; score++) {
        if (tally->scores[score] == 0)
            fprintf(out, "%s%8s%s ", colors->faint, ".", colors->reset);
        else
            fprintf(out, "%s%8zu%s ", score_is_failure(score) ? colors->severity[PIXVET_ERROR] : "",
                    tally->scores[score], colors->reset);
    }
    const struct pixvet_clause *clause = tally->first->clause;
    fprintf(out, " %s %s %s\n", clause->spec, clause->section, clause->title);
}

static void write_total(FILE *out, const struct colors *colors, const struct scorecard *card)
{
    const struct score_tally total = scorecard_total(card);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        if (total.scores[score] > 0)
            fprintf(out, "%8zu  %s\n", total.scores[score], columns[score].meaning);
    fprintf(out, "%s%zu case%s, %s: %zu failure%s%s\n",
            total.failures > 0 ? colors->bold : colors->good, total.cases, plural(total.cases),
            card->compares_pixels ? "pixels and verdicts" : "verdicts only", total.failures,
            plural(total.failures), colors->reset);
}

void write_scorecard_text(FILE *out, const struct scorecard *card, bool color)
{
    const struct colors *colors = terminal_colors(color);
    for (size_t i = 0; i < card->count; i++)
        if (score_is_failure(card->cases[i].score))
            write_failure(out, colors, &card->cases[i]);
    fprintf(out, "%s%s", scorecard_total(card).failures > 0 ? "\n" : "", colors->bold);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        fprintf(out, "%8s ", columns[score].heading);
    fprintf(out, " clause%s\n", colors->reset);
    for (struct score_tally tally = {0}; scorecard_next_clause(card, &tally);)
        write_row(out, colors, &tally);
    fputc('\n', out);
    write_total(out, colors, card);
}
