/*
 * What the parts of the fast VP8L decoder share. A function that returns false or NULL has met a
 * fault that pixels do not survive, unless the session has halted or `refused` is set.
 */
#ifndef FAST_VP8L_DECODER_H
#define FAST_VP8L_DECODER_H

#include "fast/vp8l/arena.h"
#include "fast/vp8l/table.h"

struct vp8l_decoder {
    const struct vp8l_kernels *kernels;
    struct vp8l_arena arena;
    bool irregular;
    bool refused;                             /* by the limit on prefix code groups */
    struct vp8l_lengths lengths;              /* of the code being read */
    uint32_t cache[1 << VP8L_MAX_CACHE_BITS]; /* of the image being read */
    struct vp8l_bits bits;
};

/* An image with a pixel for each square of 2^bits by 2^bits pixels of a larger one. */
struct vp8l_tiles {
    uint32_t *pixels;
    uint32_t width, height;
    unsigned bits;
};

static inline uint32_t vp8l_shrink(uint32_t size, unsigned bits)
{
    return (size + (1U << bits) - 1) >> bits;
}

static inline const uint32_t *vp8l_tile_row(const struct vp8l_tiles *tiles, uint32_t y)
{
    return tiles->pixels + (size_t)(y >> tiles->bits) * tiles->width;
}

static inline size_t vp8l_smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
