/* The images that a lossless stream holds: the main one, and those with a pixel for each block. */
#ifndef CORPUS_WRITERS_VP8L_PLANE_H
#define CORPUS_WRITERS_VP8L_PLANE_H

#include "buf.h"

struct plane {
    uint32_t width, height;
    uint32_t *argb;
};

static inline size_t plane_size(struct plane plane)
{
    return (size_t)plane.width * plane.height;
}

/* A zeroed plane with a pixel for each block of another. */
static inline struct plane plane_of_blocks(struct pool *pool, struct plane image, unsigned x_bits,
                                           unsigned y_bits)
{
    struct plane blocks = {((image.width - 1) >> x_bits) + 1, ((image.height - 1) >> y_bits) + 1,
                           NULL};
    blocks.argb = pool_take(pool, plane_size(blocks), sizeof *blocks.argb);
    return blocks;
}

/* The pixel of blocks that covers pixel `at` of an image. */
static inline uint32_t block_at(struct plane blocks, unsigned bits, uint32_t width, size_t at)
{
    return blocks.argb[(at / width >> bits) * blocks.width + (at % width >> bits)];
}

#endif
