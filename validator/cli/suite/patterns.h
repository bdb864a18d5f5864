/* Finding what the files on which a decoder fails have in common, and the others lack. */
#ifndef PIXVET_CLI_SUITE_PATTERNS_H
#define PIXVET_CLI_SUITE_PATTERNS_H

#include "reports/scorecard/scorecard.h"

struct observation {
    const char *features; /* As file_features gives them. */
    bool failed;
    size_t pattern; /* Set for a failure: the first that it matches, from 1; or 0. */
};

enum {
    MOST_PATTERNS = 12
};

/*
 * Fills in the features and counts of up to MOST_PATTERNS patterns, the most telling first, and
 * returns how many. Each explains failures that those before it do not. A pattern that chance would
 * give as well is left out. If `allowed` is not NULL, it lists the only features to use.
 */
size_t find_patterns(struct observation *observations, size_t count, const char *allowed,
                     struct failure_pattern *patterns);

bool matches_pattern(const char *features, const struct failure_pattern *pattern);

#endif
