/* What the files of the VP8L writer share. */
#ifndef CORPUS_WRITERS_VP8L_PARTS_H
#define CORPUS_WRITERS_VP8L_PARTS_H

#include "vp8l_writer.h"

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

/* Writes a transform from its presence bit on, and returns the image that it leaves. */
struct plane put_transform(struct buf *out, struct plane image, const struct transform_plan *plan,
                           bool repeated, const struct vp8l_options *options);
/* 3.8.3: an image from its color-cache-info on. */
void put_coded_image(struct buf *out, struct plane image, enum coded_role role,
                     const struct vp8l_options *options);
/* 3.7.2.1: gives the used symbols of book their codes, and writes these. */
void put_codebook(struct buf *out, struct codebook *book, struct pixel_coding coding,
                  enum vp8l_fault fault, const struct vp8l_options *options);

#endif
