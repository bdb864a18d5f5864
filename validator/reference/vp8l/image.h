/* Coded image data in its five roles (RFC 9649 3.6 and 3.8.3). */
#ifndef REFERENCE_VP8L_IMAGE_H
#define REFERENCE_VP8L_IMAGE_H

#include "reference/bit_reader.h"
#include "reference/vp8l/argb.h"

/* RFC 9649 3.6.1. */
enum image_role {
    ROLE_ARGB,
    ROLE_ENTROPY,
    ROLE_PREDICTOR,
    ROLE_COLOR,
    ROLE_COLOR_INDEXING,
};

/* Fills image->pixels. Returns how many whole rows were read: all, unless the reader stopped. */
uint32_t read_image_data(struct bit_reader *in, enum image_role role,
                         const struct argb_image *image);

/* Allocates and reads the pixels of an image in a supporting role. The caller releases them. */
bool read_subimage(struct bit_reader *in, enum image_role role, uint32_t width, uint32_t height,
                   struct argb_image *image);

/* The same, after a field that gives the side of the blocks of a width x height image. */
bool read_block_image(struct bit_reader *in, enum image_role role, const char *size_field,
                      uint32_t width, uint32_t height, struct block_image *blocks);

#endif
