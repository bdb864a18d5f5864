/* Putting a series of files to a decoder until the time is up, and noting how each one went. */
#ifndef PIXVET_CLI_FUZZ_CAMPAIGN_H
#define PIXVET_CLI_FUZZ_CAMPAIGN_H

#include "fuzz/series.h"
#include "reports/scorecard/scorecard.h"

/* The file itself is made again when it is needed. */
struct attempt {
    uint64_t index;
    size_t size;
    enum pixvet_verdict verdict;
    enum score score;
    char *features;
    char *signature; /* Of a failure. */
};

struct campaign {
    struct fuzz_series series;
    double seconds;
    uint64_t most_files; /* 0 for any number. */
    bool stops_at_failure;
    size_t jobs;

    /* Of a long campaign, only the earlier attempts of each outcome are kept, and every new kind.
     */
    struct attempt *attempts;
    size_t attempt_count, capacity;
    uint64_t scores[SCORE_COUNT];
    uint64_t valid_files, invalid_files;
    double elapsed;
};

/* An interrupt ends it like the time. Interrupts must be held. Free it, even after a failure. */
bool run_campaign(struct campaign *campaign, struct problem *problem);
void campaign_free(struct campaign *campaign);

uint64_t campaign_failures(const struct campaign *campaign);
/* Whether two failures have the same outcome, verdict and signature. */
bool is_same_kind(const struct attempt *a, const struct attempt *b);

#endif
