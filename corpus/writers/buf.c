#include "buf.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct pool_block {
    struct pool_block *next;
    max_align_t data[];
};

void *pool_take(struct pool *pool, size_t count, size_t size)
{
    if (size && count > (SIZE_MAX - sizeof(struct pool_block)) / size)
        abort();
    struct pool_block *block = calloc(1, sizeof *block + count * size);
    if (!block)
        abort();
    block->next = pool->blocks;
    pool->blocks = block;
    return block->data;
}

void pool_release(struct pool *pool)
{
    while (pool->blocks) {
        struct pool_block *next = pool->blocks->next;
        free(pool->blocks);
        pool->blocks = next;
    }
}

char *pool_printf(struct pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = pool_take(pool, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

struct buf *buf_new(struct pool *pool)
{
    struct buf *buf = pool_take(pool, 1, sizeof *buf);
    buf->pool = pool;
    buf->capacity = 64;
    buf->data = pool_take(pool, buf->capacity, 1);
    return buf;
}

struct buf *buf_of(struct pool *pool, const void *bytes, size_t count)
{
    struct buf *buf = buf_new(pool);
    put_bytes(buf, bytes, count);
    return buf;
}

static void grow(struct buf *out)
{
    out->capacity *= 2;
    out->data = memcpy(pool_take(out->pool, out->capacity, 1), out->data, out->size);
}

void put_bits(struct buf *out, uint32_t value, unsigned count)
{
    if (out->cut)
        return;
    if (out->cut_rule && out->bits + count > (uint64_t)out->cut_size * 8) {
        expect_error(out, out->cut_rule);
        count = (unsigned)((uint64_t)out->cut_size * 8 - out->bits);
        out->cut = true;
    }
    if (out->size + 5 > out->capacity)
        grow(out);
    uint64_t pending = (value & ((UINT64_C(1) << count) - 1)) << out->bits % 8;
    for (size_t i = (size_t)(out->bits / 8); pending; pending >>= 8)
        out->data[i++] |= (uint8_t)pending;
    out->bits += count;
    out->size = (size_t)((out->bits + 7) / 8);
}

void put_padding(struct buf *out, unsigned filler)
{
    put_bits(out, filler, (unsigned)(-out->bits % 8));
}

void put_u8(struct buf *out, unsigned value)
{
    put_bits(out, value, 8);
}

void put_be16(struct buf *out, unsigned value)
{
    put_bits(out, (value >> 8 & 0xff) | value << 8, 16);
}

void put_be32(struct buf *out, uint32_t value)
{
    put_bits(out, value >> 24 | (value >> 8 & 0xff00) | (value & 0xff00) << 8 | value << 24, 32);
}

void put_le16(struct buf *out, unsigned value)
{
    put_bits(out, value, 16);
}

void put_le24(struct buf *out, uint32_t value)
{
    put_bits(out, value, 24);
}

void put_le32(struct buf *out, uint32_t value)
{
    put_bits(out, value, 32);
}

void put_bytes(struct buf *out, const void *bytes, size_t count)
{
    if (count && out->bits % 8 == 0 && !out->cut_rule && !out->cut) {
        while (out->size + count > out->capacity)
            grow(out);
        memcpy(out->data + out->size, bytes, count);
        out->size += count;
        out->bits += (uint64_t)count * 8;
        return;
    }
    for (size_t i = 0; i < count; i++)
        put_u8(out, ((const uint8_t *)bytes)[i]);
}

void put_text(struct buf *out, const char *text)
{
    put_bytes(out, text, strlen(text));
}

void put_fill(struct buf *out, unsigned byte, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_u8(out, byte);
}

static struct mark *add_mark(struct buf *out, const struct mark *model, int64_t at)
{
    struct mark *mark = pool_take(out->pool, 1, sizeof *mark);
    *mark = *model;
    mark->at = at;
    mark->next = NULL;
    if (!out->cut) {
        *(out->last_mark ? &out->last_mark->next : &out->marks) = mark;
        out->last_mark = mark;
    }
    return mark;
}

void put_buf(struct buf *out, const struct buf *from)
{
    put_slice(out, from, 0, from->size);
}

void put_slice(struct buf *out, const struct buf *from, size_t start, size_t count)
{
    const int64_t first = (int64_t)start * 8, end = (int64_t)(start + count) * 8;
    const bool is_last = start + count == from->size && (count || !start);
    for (const struct mark *mark = from->marks; mark; mark = mark->next) {
        if (mark->at == UNSTATED && is_last)
            add_mark(out, mark, UNSTATED);
        else if (mark->at >= first && (mark->at < end || is_last))
            add_mark(out, mark, (int64_t)out->bits + mark->at - first);
    }
    put_bytes(out, from->data + start, count);
}

void buf_truncate(struct buf *buf, size_t size)
{
    memset(buf->data + size, 0, buf->size - size);
    buf->size = size;
    buf->bits = (uint64_t)size * 8;
    const struct mark *mark = buf->marks;
    buf->marks = buf->last_mark = NULL;
    for (; mark; mark = mark->next)
        if (mark->at < (int64_t)buf->bits)
            add_mark(buf, mark, mark->at);
}

static struct mark *expect(struct buf *out, int64_t at, const char *rule, bool error)
{
    const struct mark model = {rule,     error,    at,       out->image, UNSTATED, UNSTATED,
                               UNSTATED, UNSTATED, UNSTATED, UNSTATED,   NULL};
    return add_mark(out, &model, at);
}

struct mark *expect_error(struct buf *out, const char *rule)
{
    return expect(out, (int64_t)out->bits, rule, true);
}

struct mark *expect_warning(struct buf *out, const char *rule)
{
    return expect(out, (int64_t)out->bits, rule, false);
}

struct mark *expect_error_at(struct buf *out, int64_t offset, const char *rule)
{
    return expect(out, offset == UNSTATED ? UNSTATED : offset * 8, rule, true);
}

struct mark *expect_warning_at(struct buf *out, int64_t offset, const char *rule)
{
    return expect(out, offset == UNSTATED ? UNSTATED : offset * 8, rule, false);
}

void gather_marks(struct buf *out, const struct buf *from, size_t start, size_t end)
{
    for (const struct mark *mark = from->marks; mark; mark = mark->next)
        if (mark->at >= (int64_t)start * 8 && mark->at < (int64_t)end * 8)
            add_mark(out, mark, (int64_t)out->bits);
}
