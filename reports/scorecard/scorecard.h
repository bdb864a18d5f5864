/* How a decoder did on the corpus. */
#ifndef REPORTS_SCORECARD_SCORECARD_H
#define REPORTS_SCORECARD_SCORECARD_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "reports/sink.h"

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

enum {
    MOST_PATTERN_FEATURES = 3,
    PATTERN_NAME_SIZE = 64,
};

/* Features that failures of one kind share, and that the files which did not fail mostly lack. */
struct failure_pattern {
    enum score score;
    enum pixvet_verdict verdict;                             /* Of all the files counted. */
    char features[MOST_PATTERN_FEATURES][PATTERN_NAME_SIZE]; /* The most telling first. */
    size_t feature_count;
    size_t failures, all_failures; /* Those with the features, and all. */
    size_t passes, all_passes;
};

struct scored_case {
    const char *name;
    const char *description;
    const char *image;    /* Its size and format. */
    const char *features; /* Separated by spaces. */
    enum pixvet_format format;
    const struct pixvet_clause *written_for;
    const struct pixvet_clause *clause;    /* The same, unless a pattern blames another. */
    const struct failure_pattern *pattern; /* That explains its failure, or NULL. */
    enum pixvet_verdict verdict;           /* The right one. */
    enum score score;
    const char *detail; /* What happened; NULL if it passed. */
    bool is_known;      /* A failure that the baseline lists. */
};

struct scorecard {
    const char *command;
    bool compares_pixels;
    struct scored_case *cases; /* The writers need them sorted. */
    size_t count;
    struct failure_pattern *patterns;
    size_t pattern_count;
};

/* Neighbouring cases, added up. */
struct score_tally {
    const struct scored_case *first;
    size_t cases;
    size_t failures; /* Without the known ones. */
    size_t known;
    size_t scores[SCORE_COUNT];
};

/* "passed", "wrong-pixels" and so on. */
const char *score_name(enum score score);
bool score_is_failure(enum score score);
/* Whether a case with this score shows that a kind of failure did not happen. */
bool score_counts_against(enum score score, enum score failure);
bool is_new_failure(const struct scored_case *scored);

/* "all 9 failures, and no pass, use filter-paeth with depth-16" */
void write_pattern(struct sink *out, const struct failure_pattern *pattern);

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
