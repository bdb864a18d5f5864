/* Entropy-coded images (RFC 9649 3.8.3): the ARGB image, and the small ones that describe it. */
#ifndef FAST_VP8L_IMAGE_H
#define FAST_VP8L_IMAGE_H

#include "fast/vp8l/group.h"
#include "fast/vp8l/tiles.h"

enum {
    VP8L_LONGEST_COPY = 4096
};

struct vp8l_image {
    uint32_t width, height;
    unsigned cache_bits; /* 0 without a colour cache */
    struct vp8l_group *groups;
    struct vp8l_tiles group_map; /* indices into groups; no entries if there is one group */
    bool alpha_varies;           /* otherwise every literal has `alpha`, in the top byte */
    uint32_t alpha;
    size_t reach; /* no copy has a larger distance */

    /*
     * Where pixels go; the caller sets these. From start to next lie all the pixels so far, or at
     * least the last `reach`. end is where the image ends, or else at least VP8L_LONGEST_COPY past
     * the rows that are asked for. What lies between next and end may be overwritten.
     */
    uint32_t *start, *next, *end;
    uint32_t x, y; /* of next */
};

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

#endif
