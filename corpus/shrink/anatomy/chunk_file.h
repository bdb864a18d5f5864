/*
 * A PNG or WebP file as a list of chunks that can be edited. Sizes, checksums, sequence numbers,
 * the count of frames and the flags of VP8X are worked out again when it is written, and come out
 * wrong only as they were wrong before.
 */
#ifndef CORPUS_SHRINK_ANATOMY_CHUNK_FILE_H
#define CORPUS_SHRINK_ANATOMY_CHUNK_FILE_H

#include "corpus/writers/buf.h"

#include <string.h>

/* Bytes that belong to someone else, and are never changed in place. */
struct byte_run {
    const uint8_t *bytes;
    size_t size;
};

struct file_chunk {
    char type[5];
    /* Without the sequence number of fcTL or fdAT, and without the chunks inside ANMF. */
    struct byte_run data;
    bool is_numbered;
    bool is_in_frame; /* Of the nearest ANMF before it. */

    /* A run of IDAT or fdAT chunks is one entry. It is split again at these rising offsets, which
     * are scaled if the data no longer has the size `split_size`. */
    const size_t *splits;
    size_t split_count, split_size;

    /* What is wrong with it. All zero in a sound chunk. */
    struct chunk_faults {
        uint32_t crc, number; /* The difference from the right value. */
        uint64_t missing;     /* The file ends so many bytes before the chunk does. */
        uint8_t pad;
        bool lacks_pad;
    } faults;

    struct draft_image *image; /* For the shrinker. */
};

struct chunk_file {
    struct pool *pool;
    bool is_png;
    struct byte_run head; /* The signature, or the header of RIFF. */
    struct file_chunk *chunks;
    size_t count;
    struct byte_run tail; /* Whatever follows the last chunk. */
    struct file_faults {
        uint32_t riff_size, frame_count, flags; /* The difference from the right value. */
    } faults;
};

/* It points into the bytes. NULL if they do not start like either format. */
struct chunk_file *chunk_file_read(struct pool *pool, struct byte_run file);
struct byte_run chunk_file_write(const struct chunk_file *file);

static inline bool chunk_is(const struct file_chunk *chunk, const char *type)
{
    return memcmp(chunk->type, type, 4) == 0;
}

/* The first of a type with at least so much data, or NULL. */
struct file_chunk *chunk_file_find(const struct chunk_file *file, const char *type, size_t size);

/* A number of 1 to 4 bytes in the file's byte order. Bytes past the end count as zeros. */
uint32_t chunk_number(const struct chunk_file *file, const struct file_chunk *chunk, size_t offset,
                      unsigned size);
/* Gives the chunk new data with the number changed, as far as it lies within. */
void chunk_set_number(const struct chunk_file *file, struct file_chunk *chunk, size_t offset,
                      unsigned size, uint32_t value);

uint8_t *run_copy(struct pool *pool, struct byte_run run);

static inline struct byte_run run_of(const struct buf *buf)
{
    return (struct byte_run){buf->data, buf->size};
}

static inline struct byte_run run_from(struct byte_run run, size_t offset)
{
    offset = offset < run.size ? offset : run.size;
    return (struct byte_run){run.bytes + offset, run.size - offset};
}

#endif
