/* Entropy-coded images (RFC 9649 3.8.3): the ARGB image, and the small ones that describe it. */
#ifndef FAST_VP8L_IMAGE_H
#define FAST_VP8L_IMAGE_H

#include "fast/vp8l/image_state.h"

/* Reads all that precedes the pixels of the ARGB image. */
bool vp8l_open_argb_image(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                          struct vp8l_image *image);

/* Decodes until the rows above `row` are whole; the last copy may run on. */
bool vp8l_read_rows(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row);

/* A whole image of any other role. */
bool vp8l_read_small_image(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                           uint32_t *pixels);

/* A tile size, then a pixel for each tile of an image of this size; see vp8l_index_tiles. */
bool vp8l_read_tiles(struct vp8l_decoder *decoder, uint32_t width, uint32_t height, unsigned shift,
                     uint32_t mask, struct vp8l_tiles *tiles);

/*
 * The same, keeping nothing. False also if some pixel's green is `green_limit` or more, which can
 * be VP8L_LITERALS.
 */
bool vp8l_skim_tiles(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                     uint32_t green_limit);

#endif
