#include "reports/escape.h"
#include "reports/json_values.h"
#include "reports/scorecard/scorecard.h"

static void write_tally(FILE *out, const struct score_tally *tally)
{
    fprintf(out, "\"summary\": {\"cases\": %zu, \"failures\": %zu", tally->cases, tally->failures);
    for (enum score score = 0; score < SCORE_COUNT; score++)
        fprintf(out, ", \"%s\": %zu", score_name(score), tally->scores[score]);
    fputc('}', out);
}

static void write_case(FILE *out, const struct scored_case *scored)
{
    fputs("{\"name\": ", out);
    put_json(out, scored->name);
    write_json_string(out, "description", scored->description);
    write_json_string(out, "verdict", pixvet_verdict_name(scored->verdict));
    write_json_string(out, "outcome", score_name(scored->score));
    write_json_string(out, "detail", scored->detail);
    fputc('}', out);
}

void write_scorecard_json(FILE *out, const struct scorecard *card)
{
    write_json_opening(out);
    write_json_string(out, "decoder", card->command);
    fprintf(out, ", \"compares_pixels\": %s,\n \"clauses\": [", json_bool(card->compares_pixels));
    for (struct score_tally tally = {0}; scorecard_next_clause(card, &tally);) {
        fprintf(out, "%s\n  {\"clause\": ", tally.first == card->cases ? "" : ",");
        write_json_clause(out, tally.first->clause);
        fputs(",\n   ", out);
        write_tally(out, &tally);
        fputs(",\n   \"cases\": [", out);
        for (size_t i = 0; i < tally.cases; i++) {
            fputs(i > 0 ? ",\n    " : "\n    ", out);
            write_case(out, &tally.first[i]);
        }
        fputs("]}", out);
    }
    const struct score_tally total = scorecard_total(card);
    fputs("],\n ", out);
    write_tally(out, &total);
    fputs("}\n", out);
}
