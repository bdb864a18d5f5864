/* Joining, changing and marking buffers within an expression. */
#ifndef CORPUS_RECIPES_EDITS_H
#define CORPUS_RECIPES_EDITS_H

#include "corpus/writers/buf.h"

#include <string.h>

/* ---- These make a new buffer ---- */

#define JOIN(...) join((const struct buf *const[]){__VA_ARGS__, NULL})

static inline struct buf *join(const struct buf *const *parts)
{
    struct buf *whole = buf_new(parts[0]->pool);
    for (; *parts; parts++)
        put_buf(whole, *parts);
    return whole;
}

static inline struct buf *filled(struct pool *pool, unsigned byte, size_t count)
{
    struct buf *run = buf_new(pool);
    put_fill(run, byte, count);
    return run;
}

/* ---- These change a buffer, and give it back ---- */

/* Replaces bytes. The buffer's marks stay. */
static inline struct buf *patched(struct buf *data, size_t offset, const struct buf *patch)
{
    memcpy(data->data + offset, patch->data, patch->size);
    return data;
}

static inline struct buf *first_bytes(size_t count, struct buf *part)
{
    buf_truncate(part, count);
    return part;
}

static inline struct buf *error_at(int64_t byte, int bit, const char *rule, struct buf *part)
{
    expect_error_at(part, byte, rule)->at += bit;
    return part;
}

static inline struct buf *warning_at(int64_t byte, int bit, const char *rule, struct buf *part)
{
    expect_warning_at(part, byte, rule)->at += bit;
    return part;
}

#endif
