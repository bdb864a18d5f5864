/* Decides which findings of a file are waived. */
#ifndef PIXVET_CLI_WAIVERS_H
#define PIXVET_CLI_WAIVERS_H

#include "check/project.h"
#include "reports/record.h"

/* What a file_record points to. */
struct waivers {
    bool *findings;
    uint64_t *omitted;
};

/*
 * Waives the findings of ignored rules (NULL for none) and as many others as the baseline accepts.
 * If `accepted` is not NULL, it waives the others too and enters them there under record->path.
 */
struct waivers waive(const struct file_record *record, const struct project *project,
                     const bool *ignored, struct baseline *accepted);
void waivers_free(struct waivers *waivers);

#endif
