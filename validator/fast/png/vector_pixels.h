/*
 * Pixels in vectors; see fast/vectors.h. Each has a lane to itself. `size` is always the size of a
 * filtered pixel, and a constant.
 */
#ifndef FAST_PNG_VECTOR_PIXELS_H
#define FAST_PNG_VECTOR_PIXELS_H

#include "fast/png/kernels.h"
#include "fast/vectors.h"

SPECIALIZED size_t lane_size(size_t size)
{
    return size <= 4 ? 4 : 8;
}

SPECIALIZED size_t lanes_in_half(size_t size)
{
    return HALF_SIZE / lane_size(size);
}

/* 255 in the bytes of each lane that the pixel does not fill. */
VECTOR_CODE vector spare_bytes(size_t size)
{
    return (vector)(places() % each_byte(lane_size(size)) >= each_byte(size));
}

/* Loads 16 bytes of filtered pixels for each half, and gives the first of them a lane each. */
VECTOR_CODE vector load_pixels(const uint8_t *low, const uint8_t *high, size_t size)
{
    const vector bytes = load_halves(low, high), lane = each_byte(lane_size(size));
    if (size == lane_size(size))
        return bytes;
    return shuffle(bytes,
                   (places() / lane * each_byte(size) + places() % lane) | spare_bytes(size));
}

/* The form in which pixels are stored: opaque if truecolour, and else side by side in each half. */
VECTOR_CODE vector finish_pixels(vector lanes, size_t size)
{
    if (unfiltered_size(size) == lane_size(size))
        return lanes | spare_bytes(size);
    return shuffle(lanes, (places() / each_byte(size) * 4 + places() % each_byte(size)) & 15);
}

/* Stores a half of finished pixels from column x on. */
VECTOR_CODE void store_pixels(uint8_t *row, size_t x, half_vector pixels, size_t size)
{
    const size_t wide = unfiltered_size(size);
    memcpy(row + x * wide, &pixels, lanes_in_half(size) * wide);
}

/* The same, for only those that fall within the row. A column left of it has wrapped round. */
VECTOR_CODE void store_pixels_within(uint8_t *row, size_t width, size_t x,
                                     const half_vector *pixels, size_t size)
{
    const size_t wide = unfiltered_size(size);
    if (x < width && x + lanes_in_half(size) <= width) {
        store_pixels(row, x, *pixels, size);
        return;
    }
    for (size_t i = 0; i < lanes_in_half(size); i++)
        if (x + i < width)
            memcpy(row + (x + i) * wide, (const uint8_t *)pixels + i * wide, wide);
}

#endif
