/* All that a recipe file needs. docs/corpus.md shows how to write one. */
#ifndef CORPUS_RECIPES_RECIPE_H
#define CORPUS_RECIPES_RECIPE_H

#include "corpus/writers/png_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "edits.h"

/* The cases of one recipe file, which become one directory of the corpus. */
struct family {
    struct pool *pool;
    const char *directory;
    struct buf *manifest;
};

enum {
    MAX_CASE_FRAMES = 8
};

/* The verdict and the findings come from the marks of the file. */
struct corpus_case {
    const char *name;        /* With its extension. */
    const char *clause;      /* What the case exercises: "png3 11.2.1". */
    const char *description; /* One line. */
    const struct buf *file;
    const struct picture *pixels;                  /* The still image, if it survives. */
    const struct picture *frames[MAX_CASE_FRAMES]; /* The canvas after each frame. */
    const char *borders; /* The rules that the file just avoids, separated by spaces. */
    const char *refuse;  /* The clause, if any, that orders decoders to refuse the file. */
    const char *format;  /* "png", "webp" or "unknown", if not what the extension says. */
};

void add_case(struct family *family, const struct corpus_case *added);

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
