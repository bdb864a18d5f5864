/* How a decoder did on the corpus. */
#ifndef REPORTS_SCORECARD_SCORECARD_H
#define REPORTS_SCORECARD_SCORECARD_H

#include <pixvet/pixvet.h>
#include <stdio.h>

enum score {
    SCORE_PASSED,
    SCORE_WRONG_PIXELS,
    SCORE_REFUSED, /* A valid file. */
    SCORE_CRASH,
    SCORE_HANG,
    SCORE_ACCEPTED, /* An invalid file that it had to refuse. */
    SCORE_LENIENT,  /* An invalid file that it was free to accept. */
    SCORE_SKIPPED,
    SCORE_COUNT
};

struct scored_case {
    const char *name;
    const char *description;
    const struct pixvet_clause *clause;
    enum pixvet_verdict verdict; /* The right one. */
    enum score score;
    const char *detail; /* What happened; NULL if it passed. */
};

struct scorecard {
    const char *command;
    bool compares_pixels;
    struct scored_case *cases; /* The writers need them sorted. */
    size_t count;
};

/* Neighbouring cases, added up. */
struct score_tally {
    const struct scored_case *first;
    size_t cases;
    size_t failures;
    size_t scores[SCORE_COUNT];
};

/* "passed", "wrong-pixels" and so on. */
const char *score_name(enum score score);
bool score_is_failure(enum score score);

/* By clause, then by name. */
void scorecard_sort(struct scorecard *card);
struct score_tally scorecard_total(const struct scorecard *card);
/* Steps through the clauses, starting from a zeroed tally. False after the last. */
bool scorecard_next_clause(const struct scorecard *card, struct score_tally *tally);

/* Each returns 0 or an errno value. */
int write_scorecard_text(FILE *stream, const struct scorecard *card, bool color);
int write_scorecard_json(FILE *stream, const struct scorecard *card);
int write_scorecard_junit(FILE *stream, const struct scorecard *card);

#endif
