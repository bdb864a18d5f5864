/* Cases about a zlib stream alone. It is the IDAT of a grey image of one row. */
#ifndef CORPUS_RECIPES_STREAM_CASE_H
#define CORPUS_RECIPES_STREAM_CASE_H

#include "corpus/recipes/recipe.h"

struct stream_case {
    const char *name; /* Without the extension. */
    const char *clause;
    const char *description;
    struct zlib_options options;
    bool lost; /* The pixels do not survive. */
    const char *borders;
    const char *refuse;
    size_t piece; /* As for put_idats. */
};

/* A filter type byte and six samples, the last four of which are a match. */
struct buf *short_scanline(struct pool *pool);
/* The stream was made by hand; it inflates to scanline, which starts with filter type 0. */
void add_made_stream(struct family *f, const struct stream_case *c, const struct buf *scanline,
                     const struct buf *stream);
/* Compresses the scanline that the tokens spell. */
void add_token_stream(struct family *f, struct stream_case c, const struct lz_token *tokens,
                      size_t count);
/* Compresses short_scanline for each case. */
void add_short_streams(struct family *f, const struct stream_case *cases, size_t count);

#endif
