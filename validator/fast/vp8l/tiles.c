#include "fast/vp8l/tiles.h"

void vp8l_index_tiles(struct vp8l_tiles *tiles, unsigned shift, uint32_t mask)
{
    uint32_t largest = 0;
    for (size_t y = 0; y < tiles->height; y++) {
        uint32_t *row = tiles->entries + y * tiles->width;
        uint32_t right = UINT32_MAX, followers = 0;
        for (size_t x = tiles->width; x--;) {
            const uint32_t value = row[x] >> shift & mask;
            followers = value == right ? followers + (followers < 255) : 0;
            row[x] = followers << 24 | value;
            largest = value > largest ? value : largest;
            right = value;
        }
    }
    tiles->largest = largest;
}
