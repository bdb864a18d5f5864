#include "corpus/random/outline.h"

#include <string.h>

#include "corpus/random/values.h"

struct chunk *outline_chunk(const char *type, struct buf *data)
{
    struct chunk *chunk = pool_take(data->pool, 1, sizeof *chunk);
    memcpy(chunk->type, type, 4);
    chunk->data = data;
    chunk->marks = buf_new(data->pool);
    chunk->inner.pool = data->pool;
    return chunk;
}

struct chunk *outline_copy(const struct chunk *chunk)
{
    return outline_chunk(chunk->type,
                         buf_of(chunk->data->pool, chunk->data->data, chunk->data->size));
}

bool is_of_type(const struct chunk *chunk, const char *type)
{
    return memcmp(chunk->type, type, 4) == 0;
}

struct chunk *outline_insert(struct outline *list, size_t index, struct chunk *chunk)
{
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 8;
        struct chunk **wider = pool_take(list->pool, list->capacity, sizeof(struct chunk *));
        for (size_t i = 0; i < list->count; i++)
            wider[i] = list->at[i];
        list->at = wider;
    }
    for (size_t i = list->count++; i > index; i--)
        list->at[i] = list->at[i - 1];
    chunk->list = list;
    return list->at[index] = chunk;
}

struct chunk *outline_append(struct outline *list, struct chunk *chunk)
{
    return outline_insert(list, list->count, chunk);
}

struct chunk *outline_remove(struct chunk *chunk)
{
    struct outline *list = chunk->list;
    for (size_t i = outline_index(chunk) + 1; i < list->count; i++)
        list->at[i - 1] = list->at[i];
    list->count--;
    return chunk;
}

size_t outline_index(const struct chunk *chunk)
{
    size_t index = 0;
    while (chunk->list->at[index] != chunk)
        index++;
    return index;
}

struct chunk *outline_first(const struct outline *list, const char *type)
{
    for (size_t i = 0; i < list->count; i++)
        if (is_of_type(list->at[i], type))
            return list->at[i];
    return NULL;
}

struct chunk *outline_last(const struct outline *list, const char *type)
{
    for (size_t i = list->count; i--;)
        if (is_of_type(list->at[i], type))
            return list->at[i];
    return NULL;
}

/* The chunk that comes after skipping some that fit; those that are skipped are counted off. */
static struct chunk *skip_chunks(const struct outline *list, const char *type, uint32_t *skip)
{
    for (size_t i = 0; i < list->count; i++) {
        if ((!type || is_of_type(list->at[i], type)) && (*skip)-- == 0)
            return list->at[i];
        struct chunk *inner = skip_chunks(&list->at[i]->inner, type, skip);
        if (inner)
            return inner;
    }
    return NULL;
}

struct chunk *outline_any(const struct outline *list, const char *type, struct dice *dice)
{
    uint32_t left = UINT32_MAX;
    skip_chunks(list, type, &left);
    const uint32_t count = UINT32_MAX - left;
    uint32_t skip = roll(dice, count);
    return skip_chunks(list, type, &skip);
}
