/* Decides which findings of a file are waived. */
#ifndef PIXVET_CLI_WAIVERS_H
#define PIXVET_CLI_WAIVERS_H

#include "check/project.h"
#include "reports/writer.h"

/* What a file_record points to. */
struct waivers {
    bool *findings;
    uint64_t *omitted;
};

/* What waiving one file tells about baselines. Start with the first two members, or zeroed. */
struct waiver_log {
    /* For --write-baseline: where it will lie, and the settings that say what would fail. */
    const struct anchor *new_anchor;
    const struct report_settings *settings;

    struct baseline accepted; /* The entries for the new baseline. */
    struct baseline found;    /* The old baseline's entries for this file, with today's counts. */
    struct baseline followed; /* The same for those that it inherits, filed by fingerprint. */
};

/*
 * Waives the findings of ignored rules (NULL for none) and as many others as the baseline accepts.
 * With log->new_anchor it also waives all that would fail. log may be NULL.
 */
struct waivers waive(const struct file_record *record, const struct project *project,
                     const bool *ignored, struct waiver_log *log);
void waivers_free(struct waivers *waivers);

/* The status that a run of check over this one file would end with. */
enum status status_under_treatment(const struct file_record *record, const struct project *project,
                                   const struct treatment *treatment);

/* Moves the entries of `from` to `to`. */
void waiver_log_merge(struct waiver_log *to, struct waiver_log *from);
void waiver_log_free(struct waiver_log *log);

#endif
