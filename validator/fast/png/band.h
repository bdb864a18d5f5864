/* Scanlines on their way through unfiltering. */
#ifndef FAST_PNG_BAND_H
#define FAST_PNG_BAND_H

#include <stddef.h>
#include <stdint.h>

enum {
    ROW_MARGIN = 64, /* bytes before and after filtered rows that a kernel may load, and ignore */
    BAND_ROWS = 8,   /* kernels do best on a multiple of this many rows */
};

/* PNG 9.2. */
enum row_filter {
    ROW_NONE,
    ROW_SUB,
    ROW_UP,
    ROW_AVERAGE,
    ROW_PAETH,
};

/* Truecolour pixels gain an opaque alpha sample as they are unfiltered. */
static inline size_t unfiltered_size(size_t pixel_size)
{
    return pixel_size % 3 == 0 ? pixel_size / 3 * 4 : pixel_size;
}

/* Consecutive scanlines of one pass. Of `above` and `out`, only the rows' own bytes are touched. */
struct band {
    const uint8_t *filtered; /* each row is a valid filter byte and then its pixels */
    size_t rows;
    size_t width;         /* in pixels; in bytes if pixels are smaller than a byte */
    size_t pixel_size;    /* 1, 2, 3, 4, 6 or 8 */
    const uint8_t *above; /* the unfiltered row before the first; zeros at the top of a pass */
    uint8_t *out;
    size_t out_stride;
};

/* Calls function(band, size) with the pixel size as a constant. It also takes a row's part. */
#define FOR_PIXEL_SIZE(function, band)                                                             \
    switch ((band)->pixel_size) {                                                                  \
    case 1:                                                                                        \
        function(band, 1);                                                                         \
        break;                                                                                     \
    case 2:                                                                                        \
        function(band, 2);                                                                         \
        break;                                                                                     \
    case 3:                                                                                        \
        function(band, 3);                                                                         \
        break;                                                                                     \
    case 4:                                                                                        \
        function(band, 4);                                                                         \
        break;                                                                                     \
    case 6:                                                                                        \
        function(band, 6);                                                                         \
        break;                                                                                     \
    default:                                                                                       \
        function(band, 8);                                                                         \
    }

/* One row of a band. */
struct band_row {
    enum row_filter filter;
    const uint8_t *in, *above;
    uint8_t *out;
};

/* Part of a row. Its width and pixel size are as a band's. */
struct row_part {
    struct band_row row; /* from its first pixel on */
    size_t width, pixel_size;
    uint8_t left[8], upper_left[8]; /* the first pixel's neighbours; zeros at the start of a row */
};

static inline struct band_row row_of_band(const struct band *band, size_t y)
{
    const uint8_t *filtered = band->filtered + y * (band->width * band->pixel_size + 1);
    uint8_t *out = band->out + y * band->out_stride;
    return (struct band_row){*filtered, filtered + 1, y ? out - band->out_stride : band->above,
                             out};
}

#endif
