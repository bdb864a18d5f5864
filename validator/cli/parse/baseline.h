/*
 * A baseline: how many findings of each rule are accepted in each file. Its text is a version line
 * and then sorted lines of "path rule count", with odd bytes of the path as %XX.
 */
#ifndef PIXVET_CLI_BASELINE_H
#define PIXVET_CLI_BASELINE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "common/problem.h"

struct baseline_entry {
    char *path;
    const struct pixvet_rule *rule;
    uint64_t count;
};

/* Starts zeroed. */
struct baseline {
    struct baseline_entry *entries;
    size_t count;
    size_t capacity;
};

/* Call baseline_free afterwards, also on failure. */
bool parse_baseline(const char *text, size_t size, struct baseline *baseline,
                    struct problem *problem);
/* For a baseline that was parsed or written. */
uint64_t baseline_count(const struct baseline *baseline, const char *path,
                        const struct pixvet_rule *rule);

void baseline_add(struct baseline *baseline, const char *path, const struct pixvet_rule *rule,
                  uint64_t count);
/* Sorts it first. The caller checks the stream for errors. */
void baseline_write(struct baseline *baseline, FILE *out);
void baseline_free(struct baseline *baseline);

#endif
