/* The pictures of a WebP's images, and the VP8L, ALPH and 'VP8 ' chunks that code them. */
#ifndef CORPUS_RANDOM_WEBP_IMAGES_H
#define CORPUS_RANDOM_WEBP_IMAGES_H

#include "corpus/random/streams.h"
#include "corpus/writers/vp8/random_frame.h"

/* Gives the image a picture, and appends its chunks. */
void append_webp_image(struct draft *draft, struct outline *list, struct image *image,
                       bool is_lossy, bool has_alpha);
bool is_opaque_picture(const struct picture *picture);

/* These code the image's picture afresh; the last one rolls new colours for it. */
struct buf *random_lossless_data(struct draft *draft, const struct image *image,
                                 enum vp8l_fault fault);
/* Raw alpha can have no fault. */
struct buf *random_alpha_data(struct draft *draft, const struct image *image, bool is_coded,
                              enum vp8l_fault fault);
struct buf *random_lossy_data(struct draft *draft, struct image *image, enum keyframe_fault fault);

/* A sound bitstream chunk of a small opaque picture, which belongs to no image of the draft. */
struct chunk *spare_bitstream(struct draft *draft, uint32_t width, uint32_t height);

#endif
