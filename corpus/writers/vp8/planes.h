/* The samples of a key frame, in whole macroblocks. */
#ifndef CORPUS_WRITERS_VP8_PLANES_H
#define CORPUS_WRITERS_VP8_PLANES_H

#include "corpus/writers/picture.h"

struct sample_plane {
    uint8_t *samples;
    size_t stride;
    uint32_t width, height; /* Of the part that is shown. */
    unsigned side;          /* Of a macroblock: 16 or 8. */
};

struct yuv_planes {
    struct sample_plane of[3];
};

static inline uint8_t *sample_at(const struct sample_plane *plane, size_t x, size_t y)
{
    return plane->samples + y * plane->stride + x;
}

struct yuv_planes yuv_new(struct pool *pool, uint32_t width, uint32_t height);
/* The shown part of each plane in turn. */
struct buf *yuv_cropped(struct pool *pool, const struct yuv_planes *planes);
/* RFC 9649 2.5 leaves the conversion open. This is the arithmetic of `dwebp -pam`. */
struct picture *yuv_picture(struct pool *pool, const struct yuv_planes *planes);

#endif
