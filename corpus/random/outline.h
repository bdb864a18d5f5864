/* The chunks of a PNG or WebP file while it is still being put together. */
#ifndef CORPUS_RANDOM_OUTLINE_H
#define CORPUS_RANDOM_OUTLINE_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

enum {
    CHUNK_HEADER = 8 /* Bytes before the data, in both formats. */
};

struct outline {
    struct pool *pool;
    struct chunk **at;
    size_t count, capacity;
};

struct chunk {
    char type[5];
    struct buf *data;
    struct buf *marks;    /* Has no bytes. Its marks count from the start of the chunk. */
    struct outline inner; /* Those of an ANMF chunk, which follow its data. */
    struct outline *list; /* The one that it is in. */
    struct image *image;  /* The image that it belongs to, if any. */
    bool is_unpadded;     /* RIFF: the padding byte is left out. */
    bool is_bare;         /* RIFF: the data alone is written. */
    size_t offset;        /* In the file, once that is written. */
};

/* type has four bytes, and need not end in a zero. */
struct chunk *outline_chunk(const char *type, struct buf *data);
/* Without the original's marks and inner chunks. */
struct chunk *outline_copy(const struct chunk *chunk);
bool is_of_type(const struct chunk *chunk, const char *type);

/* These give back the chunk. */
struct chunk *outline_insert(struct outline *list, size_t index, struct chunk *chunk);
struct chunk *outline_append(struct outline *list, struct chunk *chunk);
struct chunk *outline_remove(struct chunk *chunk);
size_t outline_index(const struct chunk *chunk);

/* These give NULL if the list has none. */
struct chunk *outline_first(const struct outline *list, const char *type);
struct chunk *outline_last(const struct outline *list, const char *type);
/* This one also looks among inner chunks. Without a type, any chunk will do. */
struct chunk *outline_any(const struct outline *list, const char *type, struct dice *dice);

#endif
