/* Pixels as a decoder must deliver them. */
#ifndef CORPUS_WRITERS_PICTURE_H
#define CORPUS_WRITERS_PICTURE_H

#include "buf.h"
#include "dice.h"

/* Rows of R, G, B, A samples: 8 bits each, or 16 big-endian. */
struct picture {
    struct pool *pool;
    uint32_t width, height;
    unsigned depth;
    uint8_t *rgba;
    size_t size;
};

/* Transparent black. */
struct picture *picture_new(struct pool *pool, uint32_t width, uint32_t height, unsigned depth);
struct picture *picture_copy(const struct picture *picture);

/* These make and read 8-bit pictures. */
struct picture *picture_from_argb(struct pool *pool, uint32_t width, uint32_t height,
                                  const uint32_t *argb);
struct picture *picture_solid(struct pool *pool, uint32_t width, uint32_t height, uint32_t argb);
/* Noise with repeats in it, of at most color_count colours (0: any number). */
struct picture *picture_noise(struct pool *pool, uint32_t width, uint32_t height,
                              unsigned color_count, bool opaque, struct dice *dice);
uint32_t *picture_argb(const struct picture *picture);

/*
 * For the expected canvases of animations; the region must lie inside. Blending is exact only for
 * an alpha of zero or full, so with blend set, clear pixels are skipped and all others replace.
 */
void picture_paste(struct picture *canvas, const struct picture *frame, uint32_t x, uint32_t y,
                   bool blend);
void picture_clear(struct picture *canvas, uint32_t x, uint32_t y, uint32_t width, uint32_t height);

#endif
