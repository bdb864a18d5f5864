/* Images with a pixel for each square of 2^bits by 2^bits pixels of a larger image. */
#ifndef FAST_VP8L_TILES_H
#define FAST_VP8L_TILES_H

#include <stddef.h>
#include <stdint.h>

/* An entry is the tile's value, plus 2^24 for each equal tile known to follow it in its row. */
struct vp8l_tiles {
    uint32_t *entries;
    uint32_t width, height;
    unsigned bits;
    uint32_t largest; /* of the values */
};

/* Turns decoded pixels into entries with the value pixel >> shift & mask, which is below 2^24. */
void vp8l_index_tiles(struct vp8l_tiles *tiles, unsigned shift, uint32_t mask);

static inline uint32_t vp8l_shrink(uint32_t size, unsigned bits)
{
    return (size + (1U << bits) - 1) >> bits;
}

static inline const uint32_t *vp8l_tile_row(const struct vp8l_tiles *tiles, size_t y)
{
    return tiles->entries + (y >> tiles->bits) * tiles->width;
}

static inline uint32_t vp8l_tile_value(uint32_t entry)
{
    return entry & 0xffffff;
}

/* Pixels of one row with the same value. */
struct vp8l_span {
    uint32_t value;
    size_t count;
};

/* The span that starts at column x of a tile row, and ends by column `limit`. */
static inline struct vp8l_span vp8l_span_at(const uint32_t *row, unsigned bits, size_t x,
                                            size_t limit)
{
    const uint32_t entry = row[x >> bits];
    const size_t end = ((x >> bits) + 1 + (entry >> 24)) << bits;
    return (struct vp8l_span){vp8l_tile_value(entry), (end < limit ? end : limit) - x};
}

#endif
