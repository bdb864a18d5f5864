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

/* Where the rows of the ARGB image go. Embed it as the first member of the receiver's own struct.
 */
struct row_sink {
    uint32_t *row; /* room for one; the receiver may change it */
    /* Row y is complete. False if the receiver has no use for further rows. */
    bool (*take)(struct row_sink *sink, uint32_t y);
};

/*
 * No pixel's value has any bearing on how later ones are read. So where nobody needs the values,
 * the symbols are read and checked, and the pixels only counted: when sink is NULL, or keep false.
 */
bool read_argb_data(struct bit_reader *in, uint32_t width, uint32_t height, struct row_sink *sink);

/* An image in a supporting role. The caller releases its pixels, whether or not this succeeds. */
bool read_subimage(struct bit_reader *in, enum image_role role, uint32_t width, uint32_t height,
                   bool keep, struct argb_image *image);

/* The same, after a field that gives the side of the blocks of a width x height image. */
bool read_block_image(struct bit_reader *in, enum image_role role, const char *size_field,
                      uint32_t width, uint32_t height, bool keep, struct block_image *blocks);

#endif
