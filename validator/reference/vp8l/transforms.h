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
    uint32_t image_width;      /* of the image once this transform is undone */
    struct block_image blocks; /* predictor and colour transforms */
    uint32_t *above;           /* predictor transform: the last row that it was undone in */
    uint32_t color_table[256]; /* colour indexing */
    unsigned width_bits;       /* colour indexing: 1 << width_bits pixels share a coded one */
};

/* Fills a color_table, which starts zeroed, from the one row in which it is coded. */
void make_color_table(const struct argb_image *coded, struct transform *transform);

/* Rows come in order. It works in place, and the row has room for transform->image_width. */
void undo_transform(const struct transform *transform, uint32_t *row, uint32_t y);

#endif
