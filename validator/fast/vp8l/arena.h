/* The memory of one stream: taken in small steps, and released at once. */
#ifndef FAST_VP8L_ARENA_H
#define FAST_VP8L_ARENA_H

#include "core/memory.h"

/* Start with the session set and the rest zeroed. */
struct vp8l_arena {
    struct session *session;
    struct vp8l_block *blocks;
    uint8_t *next;
    size_t room;
};

/* Uninitialised room for count items, which is not 0. On failure: NULL, and a halt. */
void *vp8l_reserve(struct vp8l_arena *arena, uint64_t count, size_t item_size);

void vp8l_release_arena(struct vp8l_arena *arena);

#endif
