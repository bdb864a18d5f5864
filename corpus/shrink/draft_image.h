/*
 * One coded image, taken apart so that it can be cropped or simplified and coded again. It is the
 * stream of IDAT, fdAT, VP8L, ALPH or 'VP8 '.
 */
#ifndef CORPUS_SHRINK_DRAFT_IMAGE_H
#define CORPUS_SHRINK_DRAFT_IMAGE_H

#include "corpus/shrink/anatomy/chunk_file.h"
#include "corpus/writers/png_writer.h"
#include "corpus/writers/vp8/keyframe.h"
#include "corpus/writers/vp8l_options.h"

enum image_kind {
    IMAGE_PNG,
    IMAGE_LOSSLESS,
    IMAGE_ALPHA,
    IMAGE_LOSSY,
};

/* A pixel carries the choices that coded it, so that they stay with it when the image is cropped.
 */
struct cell {
    uint16_t samples[4]; /* As PNG stores them; else R, G, B and A. */
    uint8_t mode;        /* The filter of its scanline, or its predictor. */
    uint8_t color_element[3];
};

struct draft_image {
    enum image_kind kind;
    uint32_t width, height;
    struct cell *cells;     /* NULL in a lossy image. */
    struct keyframe *frame; /* Only there. */
    struct raster_format format;
    bool interlaced;
    struct vp8l_options lossless;
    uint8_t alpha_header;

    /* Which of the ways to code it is in use. The first ones are sound, and each later one has a
     * fault, so that a finding in a stream can follow its image down. */
    unsigned coding;
    bool is_editable; /* Coding it again is known to keep what matters. */
};

/* The size is that which the container gives. NULL if the chunk is no image that can be drafted. */
struct draft_image *draft_image_read(const struct chunk_file *file, const struct file_chunk *chunk,
                                     uint32_t width, uint32_t height);
struct draft_image *draft_image_copy(struct pool *pool, const struct draft_image *image);
struct byte_run draft_image_write(struct pool *pool, const struct draft_image *image);

unsigned sound_coding_count(const struct draft_image *image);
unsigned coding_count(const struct draft_image *image);

/* Drops `count` columns, or rows, from `first` on. Some must remain. */
void draft_image_drop(struct draft_image *image, bool rows, uint32_t first, uint32_t count);

static inline size_t cell_count(const struct draft_image *image)
{
    return image->cells ? (size_t)image->width * image->height : 0;
}

#endif
