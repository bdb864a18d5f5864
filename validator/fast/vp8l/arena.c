#include "fast/vp8l/arena.h"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ADDRESSES_ARE_CHECKED
#endif
#endif

enum {
    ALIGNMENT = 8,
    BLOCK_SIZE = 64 * 1024,
#if defined(ADDRESSES_ARE_CHECKED) || defined(__SANITIZE_ADDRESS__)
    LARGEST_SHARED = 0, /* every table gets a block, so that the sanitizer sees an overrun */
#else
    LARGEST_SHARED = BLOCK_SIZE / 4,
#endif
};

struct vp8l_block {
    struct vp8l_block *older;
    _Alignas(ALIGNMENT) uint8_t bytes[];
};

static uint8_t *add_block(struct vp8l_arena *arena, uint64_t size)
{
    struct vp8l_block *block = allocate(arena->session, sizeof *block + size, 1);
    if (!block)
        return NULL;
    block->older = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

void *vp8l_reserve(struct vp8l_arena *arena, uint64_t count, size_t item_size)
{
    /* No count passes 2^48, an image's most pixels, and items are small: this cannot wrap. */
    const uint64_t size = count * item_size;
    if (size > LARGEST_SHARED)
        return add_block(arena, size);

    const size_t step = ((size_t)size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (step > arena->room) {
        uint8_t *bytes = add_block(arena, BLOCK_SIZE);
        if (!bytes)
            return NULL;
        arena->next = bytes;
        arena->room = BLOCK_SIZE;
    }
    arena->next += step;
    arena->room -= step;
    return arena->next - step;
}

void vp8l_release_arena(struct vp8l_arena *arena)
{
    while (arena->blocks) {
        struct vp8l_block *block = arena->blocks;
        arena->blocks = block->older;
        release(arena->session, block);
    }
}
