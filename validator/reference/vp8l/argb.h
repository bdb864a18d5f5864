/* Pixels and images as VP8L sees them (RFC 9649 3.2 and 3.6.1). */
#ifndef REFERENCE_VP8L_ARGB_H
#define REFERENCE_VP8L_ARGB_H

#include <stddef.h>
#include <stdint.h>

/* Where each channel lies in a 32-bit pixel. */
enum channel {
    BLUE = 0,
    GREEN = 8,
    RED = 16,
    ALPHA = 24,
};

static inline int channel_of(uint32_t argb, enum channel channel)
{
    return (int)(argb >> channel & 0xff);
}

/* Each channel is taken modulo 256. */
static inline uint32_t make_argb(int alpha, int red, int green, int blue)
{
    return (uint32_t)(uint8_t)alpha << ALPHA | (uint32_t)(uint8_t)red << RED |
           (uint32_t)(uint8_t)green << GREEN | (uint32_t)(uint8_t)blue << BLUE;
}

struct argb_image {
    uint32_t width, height;
    uint32_t *pixels; /* in scan-line order */
};

/* An image with one pixel for each square block, of side 1 << size_bits, of a larger one. */
struct block_image {
    struct argb_image image;
    unsigned size_bits;
};

static inline uint32_t div_round_up(uint32_t number, uint32_t divisor)
{
    return (number + divisor - 1) / divisor;
}

static inline uint32_t block_at(const struct block_image *blocks, uint32_t x, uint32_t y)
{
    const size_t block_x = x >> blocks->size_bits, block_y = y >> blocks->size_bits;
    return blocks->image.pixels[block_y * blocks->image.width + block_x];
}

#endif
