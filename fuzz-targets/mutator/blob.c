#include "fuzz-targets/mutator/blob.h"

#include <stdlib.h>
#include <string.h>

struct span slice(struct span span, size_t at, size_t count)
{
    if (at >= span.size)
        return (struct span){0};
    return (struct span){span.data + at, count < span.size - at ? count : span.size - at};
}

bool starts_with(struct span span, const char *text)
{
    return span.size >= strlen(text) && memcmp(span.data, text, strlen(text)) == 0;
}

static struct blob joined(const struct span *parts, size_t count, size_t zeros)
{
    size_t size = zeros;
    for (size_t i = 0; i < count; i++)
        size += parts[i].size;
    uint8_t *data = calloc(size + 1, 1);
    if (!data)
        abort();
    for (size_t i = 0, at = 0; i < count; at += parts[i++].size)
        if (parts[i].size)
            memcpy(data + at, parts[i].data, parts[i].size);
    return (struct blob){data, size};
}

struct blob blob_copy(struct span span)
{
    return joined(&span, 1, 0);
}

void blob_resize(struct blob *blob, size_t size)
{
    const struct span kept = slice(whole(blob), 0, size);
    const struct blob result = joined(&kept, 1, size - kept.size);
    free(blob->data);
    *blob = result;
}

void blob_replace(struct blob *blob, size_t at, size_t count, struct span added)
{
    const struct span rest = slice(whole(blob), at, SIZE_MAX);
    const struct span parts[] = {slice(whole(blob), 0, at), added, slice(rest, count, SIZE_MAX)};
    const struct blob result = joined(parts, 3, 0);
    free(blob->data);
    *blob = result;
}

void blob_append(struct blob *blob, struct span added)
{
    blob_replace(blob, blob->size, 0, added);
}

static size_t shift_of(size_t index, size_t width, enum byte_order order)
{
    return 8 * (order == LOW_FIRST ? index : width - 1 - index);
}

uint32_t number_at(struct span span, size_t at, size_t width, enum byte_order order)
{
    const struct span bytes = slice(span, at, width);
    uint32_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value |= (uint32_t)bytes.data[i] << shift_of(i, width, order);
    return value;
}

void set_number(struct blob *blob, size_t at, size_t width, enum byte_order order, size_t value)
{
    for (size_t i = 0; i < width && at + i < blob->size; i++)
        blob->data[at + i] = (uint8_t)(value >> shift_of(i, width, order));
}

void append_number(struct blob *blob, size_t width, enum byte_order order, size_t value)
{
    blob_resize(blob, blob->size + width);
    set_number(blob, blob->size - width, width, order, value);
}
