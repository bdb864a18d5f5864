#include "core/memory.h"

#include <string.h>

/* Precedes every block, so that reports and images can be freed without their options. */
union header {
    struct {
        size_t size;
        void (*release)(void *user, void *block, size_t size);
        void *user;
    } block;
    max_align_t alignment;
};

static void *halt_with(struct session *session, enum halt halt)
{
    if (!halted(session))
        session->halt = halt;
    return NULL;
}

void *allocate(struct session *session, uint64_t count, size_t item_size)
{
    const struct pixvet_options *options = &session->options;
    const uint64_t size =
        saturating_add(saturating_multiply(count, item_size), sizeof(union header));
    const uint64_t held = saturating_add(size, session->memory_held);
    if (held > options->max_memory || held == UINT64_MAX)
        return halt_with(session, HALT_MEMORY_LIMIT);
    if (size > PTRDIFF_MAX)
        return halt_with(session, HALT_OUT_OF_MEMORY);

    union header *header = options->allocate(options->allocator_user, (size_t)size);
    if (!header)
        return halt_with(session, HALT_OUT_OF_MEMORY);
    header->block.size = (size_t)size;
    header->block.release = options->release;
    header->block.user = options->allocator_user;
    session->memory_held = held;
    return header + 1;
}

void *allocate_zeroed(struct session *session, uint64_t count, size_t item_size)
{
    void *block = allocate(session, count, item_size);
    return block ? memset(block, 0, (size_t)count * item_size) : NULL;
}

void release(struct session *session, void *block)
{
    if (block)
        session->memory_held -= ((union header *)block - 1)->block.size;
    release_detached(block);
}

void release_detached(void *block)
{
    if (!block)
        return;
    union header *header = (union header *)block - 1;
    header->block.release(header->block.user, header, header->block.size);
}

bool buffer_append(struct session *session, struct buffer *buffer, const void *bytes, size_t count)
{
    if (count == 0)
        return true;
    if (count > buffer->capacity - buffer->size) {
        const uint64_t needed = (uint64_t)buffer->size + count;
        uint64_t capacity = 1024;
        while (capacity < needed)
            capacity *= 2;
        uint8_t *data = allocate(session, capacity, 1);
        if (!data)
            return false;
        if (buffer->size)
            memcpy(data, buffer->data, buffer->size);
        release(session, buffer->data);
        buffer->data = data;
        buffer->capacity = (size_t)capacity;
    }
    memcpy(buffer->data + buffer->size, bytes, count);
    buffer->size += count;
    return true;
}
