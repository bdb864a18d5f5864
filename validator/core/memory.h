/* All memory comes from here, so that the limit holds and the allocator can be replaced. */
#ifndef CORE_MEMORY_H
#define CORE_MEMORY_H

#include "core/session.h"

/* Room for count items, aligned as malloc's and uninitialised. On failure: NULL, and a halt. */
void *allocate(struct session *session, uint64_t count, size_t item_size);
void *allocate_zeroed(struct session *session, uint64_t count, size_t item_size);

/* Accepts NULL. */
void release(struct session *session, void *block);

/* Frees a block that has outlived its session. */
void release_detached(void *block);

/* A growing run of bytes. Start it zeroed, and release its data. */
struct buffer {
    uint8_t *data;
    size_t size, capacity;
};

/* False, and a halt, without memory. */
bool buffer_append(struct session *session, struct buffer *buffer, const void *bytes, size_t count);

#endif
