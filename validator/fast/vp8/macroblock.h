/* One macroblock, as the parser hands it to reconstruction. */
#ifndef FAST_VP8_MACROBLOCK_H
#define FAST_VP8_MACROBLOCK_H

#include <stdbool.h>
#include <stdint.h>

#include "core/compiler.h"

/* RFC 6386 11.2. The modes of whole blocks share the numbers of their namesakes among these. */
enum vp8_mode {
    VP8_DC,
    VP8_TM,
    VP8_VE,
    VP8_HE,
    VP8_LD,
    VP8_RD,
    VP8_VR,
    VP8_VL,
    VP8_HD,
    VP8_HU,
    VP8_BY_SUBBLOCK, /* B_PRED */
};

/* RFC 6386 13.3. */
enum vp8_block_type {
    VP8_Y_AFTER_Y2,
    VP8_Y2,
    VP8_CHROMA,
    VP8_Y_ALONE,
};

/* Blocks are numbered 0 to 15 for Y in raster order, then four for U and four for V. */
enum {
    VP8_FIRST_CHROMA_BLOCK = 16,
    VP8_Y2_BLOCK = 24,
    VP8_BLOCK_SLOTS = 32,
};

/* A set of blocks has two bits for each, so that the parser can add sets up to contexts. */
#define VP8_BLOCK(number) (UINT64_C(1) << 2 * (number))
#define VP8_Y_BLOCKS (UINT64_C(0x55555555) | VP8_BLOCK(VP8_Y2_BLOCK))
#define VP8_CHROMA_BLOCKS (UINT64_C(0x5555) << 2 * VP8_FIRST_CHROMA_BLOCK)

/* RFC 6386 14.1, by block type: the step of the first coefficient, and that of the others. */
struct vp8_steps {
    int16_t of_type[4][2];
};

struct vp8_macroblock {
    /*
     * The tokens' values, by their position in the scan and then by block, so that one vector holds
     * the same coefficient of eight blocks. The parser stores only those that are not 0;
     * reconstruction clears them again.
     */
    ALIGNED(16) int16_t levels[16][VP8_BLOCK_SLOTS];
    uint8_t subblock_modes[16];
    uint64_t coded; /* the blocks that have a token before their end */
    const struct vp8_steps *steps;
    enum vp8_mode y_mode, chroma_mode;
    unsigned segment;
};

/* The zig-zag scan backwards: the position of each coefficient in raster order. */
static const uint8_t vp8_scan_positions[16] = {0, 1, 5,  6,  2, 4,  7,  12,
                                               3, 8, 11, 13, 9, 10, 14, 15};

#endif
