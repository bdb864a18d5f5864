/* A file with what is expected of it, and its line of a manifest. docs/corpus.md has the format. */
#ifndef CORPUS_CASES_MANIFEST_H
#define CORPUS_CASES_MANIFEST_H

#include "corpus/writers/picture.h"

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
    const struct picture *const *many_frames;      /* In their place, any number and then NULL. */
    const char *borders;  /* The rules that the file just avoids, separated by spaces. */
    const char *refuse;   /* The clause, if any, that orders decoders to refuse the file. */
    const char *format;   /* "png", "webp" or "unknown", if not what the extension says. */
    const char *features; /* Separated by spaces. Set it in every row or in none. */
};

/* The version line and the names of the columns. */
void put_manifest_head(struct buf *out, bool with_features);
void put_manifest_row(struct buf *out, const struct corpus_case *row);

#endif
