/* Reading the manifest.tsv of one family of the corpus; docs/corpus.md gives its format. */
#ifndef PIXVET_CLI_SUITE_MANIFEST_H
#define PIXVET_CLI_SUITE_MANIFEST_H

#include <pixvet/pixvet.h>

#include "common/heap.h"
#include "common/problem.h"

#define MANIFEST_NAME "manifest.tsv"
#define MANIFEST_VERSION_LINE "# pixvet corpus manifest 1"

struct listed_case {
    const char *line; /* As the manifest has it. If NULL, only the file and its format are set. */
    const char *file; /* With no directory, if it has a line. */
    const char *description;
    const char *refuse; /* The clause that orders decoders to refuse it, or NULL. */
    const char *pixels; /* Their SHA-256, or NULL. */
    const char *frames; /* That of each canvas, or NULL. */
    const struct pixvet_clause *clause;
    enum pixvet_format format; /* By content if that tells, else by name. */
    enum pixvet_verdict verdict;
    const char *bytes; /* In the built-in corpus. */
    size_t size;
};

struct manifest {
    const char *heading; /* The line of column names. */
    struct listed_case *cases;
    size_t count;
    size_t capacity;
    struct strings storage;
};

/* Free the manifest, even after a failure. */
bool parse_manifest(const char *text, size_t size, struct manifest *manifest,
                    struct problem *problem);
/* Adds a case to one that has its heading. */
bool manifest_add_line(struct manifest *manifest, const char *line, struct problem *problem);
/* Adds a file of which nothing is stated. */
void manifest_add_unstated(struct manifest *manifest, const char *file);
void manifest_free(struct manifest *manifest);

#endif
