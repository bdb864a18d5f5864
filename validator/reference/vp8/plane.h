/* The samples of a frame. */
#ifndef REFERENCE_VP8_PLANE_H
#define REFERENCE_VP8_PLANE_H

#include <stddef.h>
#include <stdint.h>

enum plane_index {
    PLANE_Y,
    PLANE_U,
    PLANE_V,
    PLANES
};

/*
 * It covers whole macroblocks: the samples past the picture's edge are predicted from and filtered
 * like the rest. If only prediction needs it, it holds two rows of macroblocks, used in turns.
 */
struct plane {
    uint8_t *samples;
    unsigned mb_side; /* 16 for luma, and 8 for chroma */
    uint32_t width, rows_held;
};

static inline uint8_t *plane_row(const struct plane *plane, uint32_t y)
{
    return plane->samples + (size_t)(y % plane->rows_held) * plane->width;
}

static inline int clamp_to(int lowest, int highest, int value)
{
    return value < lowest ? lowest : value > highest ? highest : value;
}

static inline uint8_t clamp255(int value)
{
    return (uint8_t)clamp_to(0, 255, value);
}

#endif
