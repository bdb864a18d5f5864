/* All that a recipe file needs. docs/corpus.md shows how to write one. */
#ifndef CORPUS_RECIPES_RECIPE_H
#define CORPUS_RECIPES_RECIPE_H

#include "corpus/cases/families.h"
#include "corpus/writers/png_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "edits.h"

static inline void add_case(struct family *family, const struct corpus_case *added)
{
    family->take(family->user, added);
}

static inline bool is_wanted(const struct family *family, const char *name)
{
    return !family->wants || family->wants(family->user, name);
}

/* CASE(family, name, clause, description, file), then any of .pixels = ..., .borders = ... */
#define CASE(family, name_, clause_, description_, ...)                                            \
    add_case(family, &(struct corpus_case){.name = (name_),                                        \
                                           .clause = (clause_),                                    \
                                           .description = (description_),                          \
                                           .file = __VA_ARGS__})

/* Starts the function of the recipe file NAME.c, whose parameter is `struct family *f`. */
#define RECIPES(name)                                                                              \
    void recipes_##name(struct family *f);                                                         \
    void recipes_##name(struct family *f)

#endif
