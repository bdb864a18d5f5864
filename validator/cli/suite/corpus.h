/* The cases of a run: the built-in corpus, a folder with manifests, or any folder of images. */
#ifndef PIXVET_CLI_SUITE_CORPUS_H
#define PIXVET_CLI_SUITE_CORPUS_H

#include "suite/manifest.h"

/* One directory of a corpus. */
struct case_folder {
    char *name;               /* Empty for the corpus's own directory. */
    struct manifest manifest; /* Holds the selected cases only. It has no heading if made up. */
};

struct corpus {
    const char *directory; /* NULL if it is built in. */
    struct case_folder *folders;
    size_t folder_count, capacity;
    size_t case_count;
};

struct selection {
    enum pixvet_format format; /* PIXVET_FORMAT_UNKNOWN for both. */
    struct strings patterns;   /* On FAMILY/FILE; none for all. */
};

/* Free the corpus, even after a failure. */
bool corpus_load(struct corpus *corpus, const char *directory, const struct selection *selection,
                 struct problem *problem);
void corpus_free(struct corpus *corpus);

/* For the loaders. The folder stays in place until the next is added. */
struct case_folder *corpus_add_folder(struct corpus *corpus, const char *name);
/* Drops the folder's other cases, and counts the rest. */
void keep_selected(struct corpus *corpus, struct case_folder *folder,
                   const struct selection *selection);
bool is_selected(const struct selection *selection, const char *folder, const char *file,
                 enum pixvet_format format);

/* FAMILY/FILE, for the caller to free. */
char *case_name(const char *folder, const char *file);
/* The bytes of its file, for the caller to free; NULL on failure. */
char *read_case(const struct corpus *corpus, const struct case_folder *folder,
                const struct listed_case *test, size_t *size, struct problem *problem);

#endif
