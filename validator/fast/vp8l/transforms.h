/* Reading the transforms (RFC 9649 3.5), and undoing them a band of rows at a time. */
#ifndef FAST_VP8L_TRANSFORMS_H
#define FAST_VP8L_TRANSFORMS_H

#include "fast/vp8l/image.h"
#include "fast/vp8l/kernels.h"

enum vp8l_transform {
    VP8L_PREDICTOR,
    VP8L_COLOR,
    VP8L_SUBTRACT_GREEN,
    VP8L_COLOR_INDEXING,
    VP8L_TRANSFORM_KINDS
};

struct vp8l_transforms {
    unsigned count;
    enum vp8l_transform order[VP8L_TRANSFORM_KINDS]; /* as read; the last is undone first */
    uint32_t width, coded_width;                     /* before and after pixel bundling */
    struct vp8l_tiles modes, elements;
    uint32_t *above;   /* the predictor's last row */
    uint32_t *palette; /* 256 colours, transparent black past the table's size */
    unsigned bundle_bits;
};

enum vp8l_need {
    VP8L_NEEDS_NOTHING,
    VP8L_NEEDS_OPACITY, /* only colour indexing, and what is read after it, can be undone */
    VP8L_NEEDS_PIXELS,
};

bool vp8l_read_transforms(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                          enum vp8l_need need, struct vp8l_transforms *transforms);

/* The place of a transform in order[], or count if it is not used. */
unsigned vp8l_place_of(const struct vp8l_transforms *transforms, enum vp8l_transform kind);

/* The alpha of an opaque pixel, among the palette's colours or else the coded ones; see opacity.h.
 */
uint32_t vp8l_opaque_alpha(const struct vp8l_transforms *transforms);

/* Whether there is a palette, and an index can reach a colour with another alpha. */
bool vp8l_palette_may_be_clear(const struct vp8l_kernels *kernels,
                               const struct vp8l_transforms *transforms);

/*
 * Undoes order[end - 1] down to order[begin] on the next band, which is changed to describe the
 * result. Colour indexing moves the pixels to `widened`: room for the band at full width that ends
 * no later than the band itself, or lies apart from it.
 */
void vp8l_undo_transforms(const struct vp8l_kernels *kernels,
                          const struct vp8l_transforms *transforms, unsigned begin, unsigned end,
                          struct vp8l_band *band, uint32_t *widened);

/* The green of each pixel, as ALPH wants it; after colour indexing unless `indexing` is NULL. */
void vp8l_take_greens(const struct vp8l_transforms *indexing, const struct vp8l_band *band,
                      uint8_t *greens);

#endif
