/* A corpus on disk: a directory for each family, with its files and their manifest. */
#ifndef PIXVET_CLI_SUITE_CORPUS_H
#define PIXVET_CLI_SUITE_CORPUS_H

#include "suite/manifest.h"

struct family {
    char *name;
    struct manifest manifest; /* Holds the selected cases only. */
};

struct corpus {
    const char *directory;
    struct family *families;
    size_t family_count;
    size_t case_count;
};

struct selection {
    enum pixvet_format format; /* PIXVET_FORMAT_UNKNOWN for both. */
    struct strings patterns;   /* On FAMILY/FILE; none for all. */
};

/* Fails if nothing is selected. Free the corpus, even after a failure. */
bool corpus_load(struct corpus *corpus, const char *directory, const struct selection *selection,
                 struct problem *problem);
void corpus_free(struct corpus *corpus);

/* FAMILY/FILE, for the caller to free. */
char *case_name(const struct family *family, const struct corpus_case *test);
/* The bytes of its file, for the caller to free; NULL on failure. */
char *read_case(const struct corpus *corpus, const struct family *family,
                const struct corpus_case *test, size_t *size, struct problem *problem);

#endif
