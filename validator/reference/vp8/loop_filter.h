/* The loop filter (RFC 6386 15), which smooths the edges between blocks once all are decoded. */
#ifndef REFERENCE_VP8_LOOP_FILTER_H
#define REFERENCE_VP8_LOOP_FILTER_H

#include "reference/vp8/header.h"
#include "reference/vp8/macroblock.h"
#include "reference/vp8/plane.h"

/* All that the filter needs to remember of a macroblock. */
struct filter_choice {
    uint8_t level; /* at 0 it is not filtered */
    bool subblock_edges;
};

/* Also reports a level on which decoders disagree. */
struct filter_choice choose_and_check_filter(struct bool_decoder *modes,
                                             const struct frame_header *header,
                                             const struct macroblock *mb);

/* The planes hold the whole frame. Macroblocks are filtered in scan order. */
void loop_filter_macroblock(const struct loop_filter_header *filter, struct filter_choice choice,
                            const struct plane planes[PLANES], uint32_t mb_x, uint32_t mb_y);

#endif
