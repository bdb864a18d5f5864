/* The standard corpus, made in memory by its recipes. */
#ifndef CORPUS_CASES_FAMILIES_H
#define CORPUS_CASES_FAMILIES_H

#include "manifest.h"

/* The cases of one recipe file, which become one directory of the corpus. */
struct family {
    struct pool *pool; /* Holds all that the recipes make. */
    void (*take)(void *user, const struct corpus_case *made);
    /* Optional. Recipes whose cases are slow to make ask it first, with a file's name. */
    bool (*wants)(void *user, const char *name);
    void *user;
};

struct family_recipes {
    const char *name;
    void (*run)(struct family *f);
    bool is_stored; /* In corpus/files/. The others are too large, and are made when needed. */
};

/* Ends with a row of zeros. */
extern const struct family_recipes corpus_families[];

#endif
