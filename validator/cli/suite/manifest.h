/* Reading the manifest.tsv of one family of the corpus; docs/corpus.md gives its format. */
#ifndef PIXVET_CLI_SUITE_MANIFEST_H
#define PIXVET_CLI_SUITE_MANIFEST_H

#include <pixvet/pixvet.h>

#include "common/heap.h"
#include "common/problem.h"

#define MANIFEST_NAME "manifest.tsv"
#define MANIFEST_VERSION_LINE "# pixvet corpus manifest 1"

struct corpus_case {
    const char *line; /* As the manifest has it. */
    const char *file; /* With no directory. */
    const char *description;
    const char *refuse; /* The clause that orders decoders to refuse it, or NULL. */
    const char *pixels; /* Their SHA-256, or NULL. */
    const struct pixvet_clause *clause;
    enum pixvet_format format; /* By content if that tells, else by name. */
    enum pixvet_verdict verdict;
};

struct manifest {
    const char *heading; /* The line of column names. */
    struct corpus_case *cases;
    size_t count;
    size_t capacity;
    struct strings storage;
};

/* Free the manifest, even after a failure. */
bool parse_manifest(const char *text, size_t size, struct manifest *manifest,
                    struct problem *problem);
void manifest_free(struct manifest *manifest);

#endif
