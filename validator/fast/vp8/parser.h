/* What the parser keeps from one macroblock to the next. */
#ifndef FAST_VP8_PARSER_H
#define FAST_VP8_PARSER_H

#include "fast/vp8/header.h"

/* What a macroblock leaves to the one below it, or to its right. All zeros outside the frame. */
struct vp8_neighbor {
    uint64_t coded;   /* the blocks of that one which touch a block with a token */
    uint8_t modes[4]; /* of the subblocks along the edge */
};

struct vp8_parser {
    struct vp8_macroblock macroblock; /* the last one read */
    struct vp8_bools *modes, *tokens;
    struct vp8_neighbor left;
    bool irregular;
    struct vp8_header header;
};

#endif
