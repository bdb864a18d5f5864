/*
 * A baseline: how many findings of each rule are accepted in each file. Its text is a version line
 * and then sorted lines of "path rule count fingerprint", with odd bytes of the path as %XX.
 * Version 1 has no fingerprints.
 */
#ifndef PIXVET_CLI_BASELINE_H
#define PIXVET_CLI_BASELINE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "common/problem.h"

enum {
    FINGERPRINT_DIGITS = 16
};

/* Of a file's content. May be empty. */
struct fingerprint {
    char hex[FINGERPRINT_DIGITS + 1];
};

struct baseline_entry {
    char *path;
    const struct pixvet_rule *rule;
    uint64_t count;
    struct fingerprint fingerprint;
    bool file_is_missing; /* For the reader to fill in. */
};

/* Starts zeroed. */
struct baseline {
    struct baseline_entry *entries;
    size_t count;
    size_t capacity;
    bool has_fingerprints; /* It was parsed from version 2. */
};

/* Call baseline_free afterwards, also on failure. */
bool parse_baseline(const char *text, size_t size, struct baseline *baseline,
                    struct problem *problem);

/* Looking up needs a sorted baseline. One that was parsed or written is sorted. */
void baseline_sort(struct baseline *baseline);
const struct baseline_entry *baseline_entries_of(const struct baseline *baseline, const char *path,
                                                 size_t *count);
/* These give NULL and 0 if there is no such entry. */
const struct baseline_entry *baseline_find(const struct baseline *baseline, const char *path,
                                           const struct pixvet_rule *rule);
uint64_t baseline_count(const struct baseline *baseline, const char *path,
                        const struct pixvet_rule *rule);

/* The entry lasts until the next change. */
struct baseline_entry *baseline_add(struct baseline *baseline, const char *path,
                                    const struct pixvet_rule *rule, uint64_t count);
/* Moves all entries of `from`, which is then empty. */
void baseline_absorb(struct baseline *to, struct baseline *from);
/* Sorts it first. The caller checks the stream for errors. */
void baseline_write(struct baseline *baseline, FILE *out);
void baseline_free(struct baseline *baseline);

#endif
