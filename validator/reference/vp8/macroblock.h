/* What the stream says about one macroblock: 16x16 luma samples, and 8x8 of each chroma plane. */
#ifndef REFERENCE_VP8_MACROBLOCK_H
#define REFERENCE_VP8_MACROBLOCK_H

#include <stdbool.h>

#include "core/position.h"
#include "vp8_constants.h"

/* RFC 6386 11.2. The first four also serve for chroma. */
enum intra_mbmode {
    DC_PRED,
    V_PRED,
    H_PRED,
    TM_PRED,
    B_PRED, /* each 4x4 luma subblock has a mode of its own */
};

/* RFC 6386 11.2. */
enum intra_bmode {
    B_DC_PRED,
    B_TM_PRED,
    B_VE_PRED,
    B_HE_PRED,
    B_LD_PRED,
    B_RD_PRED,
    B_VR_PRED,
    B_VL_PRED,
    B_HD_PRED,
    B_HU_PRED,
};

/* RFC 6386 13: the 4x4 blocks of the residue, each plane's in raster order. */
enum {
    FIRST_Y_BLOCK = 0,
    FIRST_U_BLOCK = 16,
    FIRST_V_BLOCK = 20,
    Y2_BLOCK = 24, /* the DC coefficients of the 16 Y blocks */
    MB_BLOCKS = 25,
};

struct block {
    /* In raster order. Step by step (14) they become dequantized, and then the residue itself. */
    int16_t values[VP8_COEFFICIENTS];
    bool has_tokens;    /* any before its end, even if all of them are zeros */
    struct position at; /* of its first token, unless the macroblock is skipped */
};

struct macroblock {
    uint32_t mb_x, mb_y; /* its column and its row among the macroblocks */
    struct position at;  /* of its modes */
    unsigned segment_id;
    bool mb_skip_coeff; /* it has no tokens */
    enum intra_mbmode y_mode, uv_mode;
    enum intra_bmode b_modes[16];
    struct block blocks[MB_BLOCKS];
};

/* RFC 6386 13: under B_PRED, each Y block carries its own DC coefficient. */
static inline bool has_y2(const struct macroblock *mb)
{
    return mb->y_mode != B_PRED;
}

#endif
