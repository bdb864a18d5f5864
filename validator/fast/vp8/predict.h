/* Intra prediction (RFC 6386 12) in portable C. */
#ifndef FAST_VP8_PREDICT_H
#define FAST_VP8_PREDICT_H

#include "fast/vp8/planes.h"

/*
 * The edge of a subblock is sixteen bytes, of which these are used. RFC 6386 12.3 makes each pixel
 * of each mode but DC from three of them: as a + c - b for TM, and else as (a + 2b + c + 2) >> 2.
 * The mean of two is that with c the same as a.
 */
enum {
    VP8_EDGE_LEFT = 0, /* four, downwards */
    VP8_EDGE_CORNER = 4,
    VP8_EDGE_ABOVE = 8, /* eight */
};

/* By mode: the places of a, b and c in the edge, for each pixel in raster order. */
extern const uint8_t vp8_subblock_taps[VP8_BY_SUBBLOCK][3][16];

void vp8_predict_subblock(enum vp8_mode mode, const uint8_t edge[16], uint8_t *pixels,
                          size_t stride);

/* A whole block of Y, U or V, whose side is 16 or 8. */
void vp8_predict_block(enum vp8_mode mode, const struct vp8_site *site, const uint8_t *above,
                       uint8_t *pixels, size_t side);

/* RFC 6386 12.2: the mean of the neighbours that are inside the frame, given each edge's sum. */
SPECIALIZED uint8_t vp8_block_mean(const struct vp8_site *site, uint32_t above, uint32_t left,
                                   size_t side)
{
    if (!site->has_above && !site->has_left)
        return 128;
    const uint32_t sum = (site->has_above ? above : left) + (site->has_left ? left : above);
    return (uint8_t)((sum + side) / (2 * side));
}

#endif
