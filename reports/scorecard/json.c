#include <string.h>

#include "reports/json/values.h"
#include "reports/scorecard/scorecard.h"
#include "reports/stream.h"

static void write_tally(struct json *json, const struct score_tally *tally)
{
    json_object(json, "summary");
    json_count(json, "cases", tally->cases);
    json_count(json, "failures", tally->failures);
    json_count(json, "known", tally->known);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        json_count(json, score_name(score), tally->scores[score]);
    json_close(json);
}

static void write_pattern_object(struct json *json, const struct failure_pattern *pattern)
{
    json_break(json, 2);
    json_object(json, NULL);
    json_string(json, "outcome", score_name(pattern->score));
    json_string(json, "verdict", pixvet_verdict_name(pattern->verdict));
    json_array(json, "features");
    for (size_t i = 0; i < pattern->feature_count; i++)
        json_string(json, NULL, pattern->features[i]);
    json_close(json);
    json_count(json, "failures", pattern->failures);
    json_count(json, "all_failures", pattern->all_failures);
    json_count(json, "passes", pattern->passes);
    json_count(json, "all_passes", pattern->all_passes);
    json_close(json);
}

static void write_features(struct json *json, const char *features)
{
    json_array(json, "features");
    for (; *(features += strspn(features, " ")); features += strcspn(features, " ")) {
        char name[PATTERN_NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(features, " "), features);
        json_string(json, NULL, name);
    }
    json_close(json);
}

static void write_case(struct json *json, const struct scorecard *card,
                       const struct scored_case *scored)
{
    json_break(json, 4);
    json_object(json, NULL);
    json_string(json, "name", scored->name);
    json_string(json, "description", scored->description);
    json_string(json, "verdict", pixvet_verdict_name(scored->verdict));
    json_string(json, "outcome", score_name(scored->score));
    json_string(json, "detail", scored->detail);
    json_string(json, "image", scored->image);
    if (score_is_failure(scored->score)) {
        json_bool(json, "known", scored->is_known);
        json_index(json, "pattern",
                   scored->pattern ? scored->pattern - card->patterns : PIXVET_NONE);
        json_clause(json, "written_for", scored->written_for);
        write_features(json, scored->features);
    }
    json_close(json);
}

static void write_clause_tally(struct json *json, const struct scorecard *card,
                               const struct score_tally *tally)
{
    json_break(json, 2);
    json_object(json, NULL);
    json_clause(json, "clause", tally->first->clause);
    json_break(json, 3);
    write_tally(json, tally);
    json_break(json, 3);
    json_array(json, "cases");
    for (size_t i = 0; i < tally->cases; i++)
        write_case(json, card, &tally->first[i]);
    json_close(json);
    json_close(json);
}

int write_scorecard_json(FILE *stream, const struct scorecard *card)
{
    struct sink out = stream_sink(stream);
    struct json json = json_document(&out);
    json_open_versioned(&json);
    json_string(&json, "decoder", card->command);
    json_bool(&json, "compares_pixels", card->compares_pixels);
    json_break(&json, 1);
    json_array(&json, "clauses");
    for (struct score_tally tally = {0}; scorecard_next_clause(card, &tally);)
        write_clause_tally(&json, card, &tally);
    json_close(&json);
    json_break(&json, 1);
    json_array(&json, "patterns");
    for (size_t i = 0; i < card->pattern_count; i++)
        write_pattern_object(&json, &card->patterns[i]);
    json_close(&json);
    const struct score_tally total = scorecard_total(card);
    json_break(&json, 1);
    write_tally(&json, &total);
    json_end(&json);
    return stream_finish(&out);
}
