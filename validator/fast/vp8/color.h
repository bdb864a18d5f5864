/* From Y, U and V to RGBA in portable C. */
#ifndef FAST_VP8_COLOR_H
#define FAST_VP8_COLOR_H

#include "fast/vp8/planes.h"

/*
 * BT.601 as libwebp computes it. A product is sample * factor >> 8, and a channel is the sum of its
 * products and its offset, >> VP8_COLOR_SHIFT.
 */
enum {
    VP8_Y_FACTOR = 19077,
    VP8_V_TO_RED = 26149,
    VP8_U_FROM_GREEN = 6419,
    VP8_V_FROM_GREEN = 13320,
    VP8_U_TO_BLUE = 33050,
    VP8_RED_OFFSET = -14234,
    VP8_GREEN_OFFSET = 8708,
    VP8_BLUE_OFFSET = -17685,
    VP8_COLOR_SHIFT = 6,
};

void vp8_to_rgba_portably(const struct vp8_row_pair *rows);

#endif
