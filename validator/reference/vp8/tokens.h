/* The quantized coefficients of a macroblock (RFC 6386 13). */
#ifndef REFERENCE_VP8_TOKENS_H
#define REFERENCE_VP8_TOKENS_H

#include "reference/vp8/header.h"
#include "reference/vp8/macroblock.h"

/* 13.3: which of the blocks along one side had tokens. Outside the frame, none did. */
struct token_context {
    bool y[4], u[2], v[2], y2;
};

/* The blocks of mb start zeroed. It leaves in the contexts what later macroblocks need. */
void read_residual_data(struct bool_decoder *d, const struct frame_header *header,
                        struct token_context *above, struct token_context *left,
                        struct macroblock *mb);

#endif
