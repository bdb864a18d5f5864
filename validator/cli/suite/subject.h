/* A file that is put to a decoder, and what the reference makes of it. */
#ifndef PIXVET_CLI_SUITE_SUBJECT_H
#define PIXVET_CLI_SUITE_SUBJECT_H

#include "corpus/shrink/anatomy/file_features.h"

struct subject {
    const char *name; /* With no directory. */
    struct byte_run file;
    struct pixvet_input input;
    const struct pixvet_report *report;
    struct pool pool;
    const char *features;

    /* These come from the reference, and a manifest may overrule them. */
    enum pixvet_format format; /* By content if that tells, else by name. */
    enum pixvet_verdict verdict;
    const char *refuse; /* The clause that orders decoders to refuse it, or NULL. */
    const char *stated_pixels, *stated_frames; /* The SHA-256 that they must have, or NULL. */
};

/* The name and the bytes must outlive it. A file of more pixels is undecided; 0 means the default.
 */
void subject_open(struct subject *subject, const char *name, struct byte_run file,
                  uint64_t max_pixels);
void subject_close(struct subject *subject);

/* They are worked out when first asked for. */
const char *subject_features(struct subject *subject);
/* "4x3 16-bit rgba PNG, interlaced, 2 frames", for the caller to free. */
char *subject_shape(struct subject *subject);

/* NULL if it has none. */
const struct pixvet_finding *first_error(const struct pixvet_report *report);
bool report_has_rule(const struct pixvet_report *report, const struct pixvet_rule *rule);

#endif
