/*
 * Growing bit buffers that carry the findings which their contents should cause.
 *
 * An expectation is pinned to a bit. It moves with that bit through put_buf, chunk framing and
 * compression, so a finished file knows the file position of every planted fault.
 */
#ifndef CORPUS_WRITERS_BUF_H
#define CORPUS_WRITERS_BUF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "validator/core/compiler.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Owns everything that the writers make. Start with {0}. Running out of memory aborts. */
struct pool {
    struct pool_block *blocks;
};

/* Zero-filled. */
void *pool_take(struct pool *pool, size_t count, size_t size);
void pool_release(struct pool *pool);
PRINTF_LIKE(2, 3) char *pool_printf(struct pool *pool, const char *format, ...);

#define UNSTATED (-1)

/* One expected finding. Context that is NULL or UNSTATED is not compared. */
struct mark {
    const char *rule;
    bool error; /* Else a warning or a note. */
    int64_t at; /* In bits, least significant first; UNSTATED if the finding has no position. */
    const char *image;
    int64_t frame, pass, row, column, partition, macroblock;
    struct mark *next;
};

struct buf {
    struct pool *pool;
    uint8_t *data;
    size_t size; /* In bytes, a partly filled one included. */
    size_t capacity;
    uint64_t bits;
    struct mark *marks, *last_mark; /* In the order they were made. */
    const char *image;              /* Given to new marks. */
    /* While cut_rule is set, the first put_bits to pass cut_size bytes is marked with it and cut
     * short, and nothing more is written or marked. */
    const char *cut_rule;
    size_t cut_size;
    bool cut;
};

struct buf *buf_new(struct pool *pool);
struct buf *buf_of(struct pool *pool, const void *bytes, size_t count);
/* A buffer holding a string literal, embedded NULs included, without the final one. */
#define BYTES(pool, literal) buf_of(pool, "" literal, sizeof(literal) - 1)

/* Up to 32 bits, least significant first. */
void put_bits(struct buf *out, uint32_t value, unsigned count);
/* Fills the last byte with the low bits of filler. */
void put_padding(struct buf *out, unsigned filler);
void put_u8(struct buf *out, unsigned value);
void put_be16(struct buf *out, unsigned value);
void put_be32(struct buf *out, uint32_t value);
void put_le16(struct buf *out, unsigned value);
void put_le24(struct buf *out, uint32_t value);
void put_le32(struct buf *out, uint32_t value);
void put_bytes(struct buf *out, const void *bytes, size_t count);
/* Without the NUL. */
void put_text(struct buf *out, const char *text);
void put_fill(struct buf *out, unsigned byte, size_t count);
/* These two carry marks along. A mark at the very end goes with the slice that ends there. */
void put_buf(struct buf *out, const struct buf *from);
void put_slice(struct buf *out, const struct buf *from, size_t start, size_t count);
/* Keeps the first size bytes, and drops the marks beyond them. */
void buf_truncate(struct buf *buf, size_t size);

/* Expects a finding at the next bit to be written. Use the warning forms for notes too. */
struct mark *expect_error(struct buf *out, const char *rule);
struct mark *expect_warning(struct buf *out, const char *rule);
/* Expects one at a byte of this buffer, written yet or not; UNSTATED for no position. */
struct mark *expect_error_at(struct buf *out, int64_t offset, const char *rule);
struct mark *expect_warning_at(struct buf *out, int64_t offset, const char *rule);
/* Pins the marks on bytes start to end - 1 of from to the next bit of out. */
void gather_marks(struct buf *out, const struct buf *from, size_t start, size_t end);

#endif
