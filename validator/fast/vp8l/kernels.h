/* The inner loops, in a version for each instruction set. Pixels are 0xAARRGGBB numbers. */
#ifndef FAST_VP8L_KERNELS_H
#define FAST_VP8L_KERNELS_H

#include "fast/vp8l/image.h"

enum {
    VP8L_PREDICTOR_MODES = 14,
    VP8L_BAND_ROWS = 8,
};

#define VP8L_OPAQUE_BLACK 0xff000000U

/* Rows that follow each other in memory. y is a multiple of VP8L_BAND_ROWS. */
struct vp8l_band {
    uint32_t *pixels;
    uint32_t width, y, rows;
};

/* The transforms work in place, and touch nothing but the pixels that they are given. */
struct vp8l_kernels {
    bool (*read_pixels)(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row);
    /* RFC 9649 3.5.1. above is the finished row before the band, with a spare pixel after it. */
    void (*undo_predictor)(const struct vp8l_band *band, const struct vp8l_tiles *modes,
                           uint32_t *above);
    /* RFC 9649 3.5.2. */
    void (*undo_color)(const struct vp8l_band *band, const struct vp8l_tiles *elements);
    /* RFC 9649 3.5.3. */
    void (*add_green)(uint32_t *pixels, size_t count);
    /* To the bytes R, G, B, A; and the same after add_green. */
    void (*to_rgba)(uint32_t *pixels, size_t count);
    void (*add_green_to_rgba)(uint32_t *pixels, size_t count);
};

extern const struct vp8l_kernels vp8l_portable_kernels;

/* level is one that usable_simd gave. */
const struct vp8l_kernels *vp8l_kernels_for(enum pixvet_simd level);

/* Each channel modulo 256. */
VP8L_INLINE uint32_t vp8l_add_pixels(uint32_t a, uint32_t b)
{
    return ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);
}

#endif
