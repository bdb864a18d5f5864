/* A test case for each file of the corpus, whose class is its clause. */
#include "reports/junit_frame.h"
#include "reports/scorecard/scorecard.h"
#include "reports/wording.h"

static void write_outcome(FILE *out, const struct scored_case *scored)
{
    const char *element = scored->score == SCORE_SKIPPED    ? "skipped"
                          : score_is_failure(scored->score) ? "failure"
                                                            : "system-out";
    fprintf(out, "   <%s", element);
    if (score_is_failure(scored->score)) {
        fprintf(out, " type=\"%s\" message=\"", score_name(scored->score));
        put_markup(out, scored->detail);
        fputc('"', out);
    }
    fprintf(out, ">%s: ", score_name(scored->score));
    put_markup(out, scored->detail);
    fputc('\n', out);
    put_markup(out, scored->description);
    fputc('\n', out);
    write_clause(out, put_markup, scored->clause);
    fprintf(out, "</%s>\n", element);
}

void write_scorecard_junit(FILE *out, const struct scorecard *card)
{
    write_junit_head(out, "pixvet suite", card->count, scorecard_total(card).failures, 0);
    for (size_t i = 0; i < card->count; i++) {
        const struct scored_case *scored = &card->cases[i];
        fprintf(out, "  <testcase classname=\"%s %s\" name=\"", scored->clause->spec,
                scored->clause->section);
        put_markup(out, scored->name);
        if (scored->score == SCORE_PASSED) {
            fputs("\"/>\n", out);
            continue;
        }
        fputs("\">\n", out);
        write_outcome(out, scored);
        fputs("  </testcase>\n", out);
    }
    write_junit_tail(out);
}
