/* Cases that are a small sound PNG with a few chunks added or replaced. */
#ifndef CORPUS_RECIPES_PNG_CHUNK_CASES_H
#define CORPUS_RECIPES_PNG_CHUNK_CASES_H

#include "corpus/recipes/recipe.h"
#include "corpus/writers/metadata/payloads.h"

#include <string.h>

#define SRGB_CHRM NUMBERS(4, 31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000)

/* What the next cases share. */
struct setting {
    struct family *f;
    const char *clause;
    const struct raster *image; /* Its tRNS sets the expected pixels, but is not written. */
    bool pixels_lost;
    const char *refuse;
};

/* Places in a chunk, counted like those in its data. */
enum {
    AT_LENGTH = -8,
    AT_TYPE = -4
};

struct piece {
    const char *type;
    const struct buf *data;
    const char *rule;
    int at;
    bool is_error;
};

/* These macros expect a `struct setting s`. A piece is {"tYPE", DATA("..."), ERROR(rule, at)}. */
#define RAW(literal) BYTES(s.f->pool, literal)
#define DATA(literal) .data = RAW(literal)
#define ERROR(rule_, at_) .rule = (rule_), .at = (at_), .is_error = true
#define WARNING(rule_, at_) .rule = (rule_), .at = (at_)
#define BREAKS(name, description, ...) KEEPS(name, NULL, description, __VA_ARGS__)
#define KEEPS(name, borders, description, ...)                                                     \
    add_file(&s, name, borders, description,                                                       \
             file_with(s.image, (const struct piece[]){__VA_ARGS__, {0}}))

static inline struct setting setting_of(struct family *f, const char *clause, enum raster_type type,
                                        unsigned depth)
{
    return (struct setting){f, clause, .image = raster_new(f->pool, 4, 3, type, depth)};
}

static inline void add_file(const struct setting *s, const char *name, const char *borders,
                            const char *description, const struct buf *file)
{
    CASE(s->f, pool_printf(s->f->pool, "%s.png", name), s->clause, description, file,
         .pixels = s->pixels_lost ? NULL : raster_picture(s->image), .borders = borders,
         .refuse = s->refuse);
}

static inline void put_piece(struct buf *file, const struct piece *piece)
{
    const int64_t data = put_png_chunk(file, piece->type, piece->data) + 8;
    if (piece->rule)
        (piece->is_error ? expect_error_at : expect_warning_at)(file, data + piece->at,
                                                                piece->rule);
}

/* Puts the pieces whose type is, or is not, in a list. Returns whether there was one. */
static inline bool put_pieces(struct buf *file, const struct piece *pieces, const char *types,
                              bool listed)
{
    const size_t size_before = file->size;
    for (; pieces->type; pieces++)
        if ((strstr(types, pieces->type) != NULL) == listed)
            put_piece(file, pieces);
    return file->size > size_before;
}

/* Each piece goes to a legal place. One of IHDR, PLTE or IEND replaces the image's own. */
static inline struct buf *file_with(const struct raster *image, const struct piece *pieces)
{
    struct buf *file = png_begin(image->pool);
    if (!put_pieces(file, pieces, "IHDR", true))
        put_png_chunk(file, "IHDR", ihdr_data(image));
    put_pieces(file, pieces, "IHDR PLTE tRNS bKGD hIST IEND", false);
    if (!put_pieces(file, pieces, "PLTE", true) && image->palette_size)
        put_png_chunk(file, "PLTE", plte_data(image));
    put_pieces(file, pieces, "tRNS bKGD hIST", true);
    put_idats(file, raster_stream(image), 0);
    if (!put_pieces(file, pieces, "IEND", true))
        put_png_chunk(file, "IEND", NULL);
    return file;
}

/* Big-endian integers of 2 or 4 bytes each. */
#define NUMBERS(size, ...)                                                                         \
    numbers(s.f->pool, size, (const uint32_t[]){__VA_ARGS__},                                      \
            COUNT_OF(((const uint32_t[]){__VA_ARGS__})))

static inline struct buf *numbers(struct pool *pool, unsigned size, const uint32_t *values,
                                  size_t count)
{
    struct buf *data = buf_new(pool);
    for (size_t i = 0; i < count; i++)
        (size == 2 ? put_be16 : put_be32)(data, values[i]);
    return data;
}

/* The data of iCCP or zTXt: a six-byte name, its terminator, method 0 and a zlib stream. */
static inline struct buf *named_stream(const struct buf *content)
{
    return JOIN(BYTES(content->pool, "Sample\0\0"), zlib_stream(content, NULL));
}

#endif
