/* A test case for each file of the corpus, whose class is its clause. */
#include "reports/junit_frame.h"
#include "reports/scorecard/scorecard.h"
#include "reports/stream.h"
#include "reports/wording.h"

static void write_outcome(struct sink *out, const struct scored_case *scored)
{
    const char *element = scored->score == SCORE_SKIPPED || scored->is_known ? "skipped"
                          : is_new_failure(scored)                           ? "failure"
                                                                             : "system-out";
    sink_printf(out, "   <%s", element);
    if (is_new_failure(scored)) {
        sink_printf(out, " type=\"%s\" message=\"", score_name(scored->score));
        escape_markup(out, scored->detail);
        sink_char(out, '"');
    }
    sink_printf(out, ">%s%s: ", scored->is_known ? "known " : "", score_name(scored->score));
    escape_markup(out, scored->detail);
    sink_char(out, '\n');
    sink_printf(out, "%s: ", scored->image);
    escape_markup(out, scored->description);
    sink_char(out, '\n');
    if (scored->pattern) {
        write_pattern(out, scored->pattern);
        sink_char(out, '\n');
    }
    write_clause(out, escape_markup, scored->clause);
    sink_printf(out, "</%s>\n", element);
}

int write_scorecard_junit(FILE *stream, const struct scorecard *card)
{
    struct sink sink = stream_sink(stream), *out = &sink;
    write_junit_head(out, "pixvet suite", card->count, scorecard_total(card).failures, 0);
    for (size_t i = 0; i < card->count; i++) {
        const struct scored_case *scored = &card->cases[i];
        sink_printf(out, "  <testcase classname=\"%s %s\" name=\"", scored->clause->spec,
                    scored->clause->section);
        escape_markup(out, scored->name);
        if (scored->score == SCORE_PASSED) {
            sink_text(out, "\"/>\n");
            continue;
        }
        sink_text(out, "\">\n");
        write_outcome(out, scored);
        sink_text(out, "  </testcase>\n");
    }
    write_junit_tail(out);
    return stream_finish(out);
}
