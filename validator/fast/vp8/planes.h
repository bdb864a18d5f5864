/* The pixels that each kernel is given to work on. */
#ifndef FAST_VP8_PLANES_H
#define FAST_VP8_PLANES_H

#include "fast/vp8/header.h"

enum {
    VP8_BAND_ROWS = 2, /* of macroblocks */
    /* In macroblocks: how far the filtering of a row may run behind that of the row above. */
    VP8_FILTER_LAG = 2,
    /* Bytes on either side of a row of Y that kernels may load, and store back unchanged. */
    VP8_MARGIN = 64,
};

/* Where some pixels are. A row of U and its row of V share one stride, with a half each. */
struct vp8_planes {
    uint8_t *y, *chroma;
    size_t stride;
};

/*
 * Where a macroblock goes. The unfiltered column to its left is there too, and the unfiltered row
 * above it is in `above`, from the corner to four pixels past the macroblock.
 */
struct vp8_site {
    struct vp8_planes pixels, above;
    bool has_left, has_above;
};

/*
 * VP8_BAND_ROWS rows of macroblocks, below four finished rows of pixels. Before and after each row
 * of strengths lie VP8_FILTER_LAG that are zero. So are all of a row that the frame lacks.
 */
struct vp8_filter_job {
    struct vp8_planes pixels;
    const struct vp8_strength *strengths[VP8_BAND_ROWS];
    size_t columns;
    bool simple;
};

/*
 * Two rows of the image that lie between two rows of chroma; index 0 is the upper of each. At the
 * image's top or bottom, both are the same row. A row of chroma has its first and its last sample
 * repeated outside it. Of `alpha` and `rgba`, only the rows' own bytes are touched.
 */
struct vp8_row_pair {
    const uint8_t *y[2], *u[2], *v[2];
    const uint8_t *alpha[2]; /* NULL if opaque */
    uint8_t *rgba[2];
    size_t width;
};

SPECIALIZED uint8_t vp8_clamp_pixel(int value)
{
    return (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value);
}

#endif
