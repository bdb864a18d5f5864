/* Undoing the four transforms of VP8L (RFC 9649 3.5). */
#ifndef REFERENCE_VP8L_TRANSFORMS_H
#define REFERENCE_VP8L_TRANSFORMS_H

#include "reference/vp8l/argb.h"

enum transform_type {
    PREDICTOR_TRANSFORM,
    COLOR_TRANSFORM,
    SUBTRACT_GREEN_TRANSFORM,
    COLOR_INDEXING_TRANSFORM,
    TRANSFORM_TYPES
};

struct transform {
    enum transform_type type;
    uint32_t image_width;          /* of the image once this transform is undone */
    struct block_image blocks;     /* predictor and colour transforms */
    struct argb_image color_table; /* colour indexing: one row, as coded, so still differences */
    unsigned width_bits;           /* colour indexing: 1 << width_bits pixels share a coded one */
};

/* Works in place. The pixels have room for the image at transform->image_width. */
void undo_transform(const struct transform *transform, struct argb_image *image);

#endif
