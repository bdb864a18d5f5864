/*
 * Dequantisation and the inverse DCT (RFC 6386 14) with vectors of one half; see fast/vectors.h.
 *
 * Each lane is a block of its own, so eight blocks are transformed at once with no shuffling
 * between the passes, and no branch asks which of them have tokens.
 */
#ifndef FAST_VP8_VECTOR_RESIDUE_H
#define FAST_VP8_VECTOR_RESIDUE_H

#include "fast/vectors.h"
#include "fast/vp8/reconstruct.h"

_Static_assert(VECTOR_HALVES == 1, "a group of blocks is eight lanes");

enum {
    GROUP_BLOCKS = 8,
    /* While first-pass results stay within this, the second pass's sums fit 16 bits too. */
    FIRST_PASS_BOUND = 8192,
};

/* The four rows of two blocks, side by side. */
struct block_pair {
    signed_vector16 rows[4];
};

VECTOR_CODE vector16 times_sine(vector16 x)
{
    return x + (vector16)signed_high_product((signed_vector16)x, VP8_SINE - 65536);
}

VECTOR_CODE vector16 times_cosine(vector16 x)
{
    return x + (vector16)signed_high_product((signed_vector16)x, VP8_COSINE_EXCESS);
}

/* One pass over four vectors that are `step` apart, modulo 2^16. */
VECTOR_CODE void invert_line(vector16 *line, size_t step)
{
    const vector16 a = line[0] + line[2 * step], b = line[0] - line[2 * step];
    const vector16 c = times_sine(line[step]) - times_cosine(line[3 * step]);
    const vector16 d = times_cosine(line[step]) + times_sine(line[3 * step]);
    line[0] = a + d, line[step] = b + c, line[2 * step] = b - c, line[3 * step] = a - d;
}

/* Turns a vector for each column into one for each pair of blocks. */
VECTOR_CODE void gather_row(const vector16 columns[4], size_t y, struct block_pair pairs[4])
{
    vector shifted[4];
    UNROLLED(4)
    for (size_t x = 0; x < 4; x++)
        shifted[x] = (vector)((signed_vector16)columns[x] >> 3);
    const vector low01 = zip_low(shifted[0], shifted[1], 2);
    const vector low23 = zip_low(shifted[2], shifted[3], 2);
    const vector high01 = zip_high(shifted[0], shifted[1], 2);
    const vector high23 = zip_high(shifted[2], shifted[3], 2);
    pairs[0].rows[y] = (signed_vector16)zip_low(low01, low23, 4);
    pairs[1].rows[y] = (signed_vector16)zip_high(low01, low23, 4);
    pairs[2].rows[y] = (signed_vector16)zip_low(high01, high23, 4);
    pairs[3].rows[y] = (signed_vector16)zip_high(high01, high23, 4);
}

/*
 * The residue of the eight blocks from `first_block` on; `firsts` is added to their first
 * coefficients. False if the values are too large for 16 bits, as no encoder's are.
 */
TARGET static bool invert_group(const struct vp8_macroblock *macroblock, size_t first_block,
                                const int16_t *steps, const int16_t *firsts,
                                struct block_pair pairs[4])
{
    vector16 values[16], spread = {0};
    UNROLLED(4)
    for (size_t x = 0; x < 4; x++) {
        UNROLLED(4)
        for (size_t i = x; i < 16; i += 4) {
            const int16_t *levels = macroblock->levels[vp8_scan_positions[i]] + first_block;
            values[i] = (vector16)load_vector((const uint8_t *)levels) * (uint16_t)steps[i != 0];
        }
        if (x == 0)
            values[0] += (vector16)load_vector((const uint8_t *)firsts);
        invert_line(values + x, 4);
        UNROLLED(4)
        for (size_t i = x; i < 16; i += 4)
            spread |= values[i] + FIRST_PASS_BOUND;
    }
    UNROLLED(4)
    for (size_t y = 0; y < 4; y++) {
        values[4 * y] += 4;
        invert_line(values + 4 * y, 1);
        gather_row(values + 4 * y, y, pairs);
    }
    return all_zero((vector)(spread / (2 * FIRST_PASS_BOUND)));
}

VECTOR_CODE void clear_group(struct vp8_macroblock *macroblock, size_t first_block)
{
    UNROLLED(16)
    for (size_t position = 0; position < 16; position++)
        store_vector((uint8_t *)(macroblock->levels[position] + first_block), (vector){0});
}

/*
 * The pairs of Y in raster order, and then those of U and of V; each kind only if it has tokens.
 * Clears the levels, unless it returns false because they are too large.
 */
VECTOR_CODE bool invert_macroblock(struct vp8_macroblock *macroblock, struct block_pair pairs[12])
{
    static const int16_t zeros[16] = {0};
    const struct vp8_steps *steps = macroblock->steps;
    const bool has_chroma = macroblock->coded & VP8_CHROMA_BLOCKS;
    if (has_chroma && !invert_group(macroblock, VP8_FIRST_CHROMA_BLOCK, steps->of_type[VP8_CHROMA],
                                    zeros, pairs + 8))
        return false;
    if (macroblock->coded & VP8_Y_BLOCKS) {
        const bool has_y2 = macroblock->coded & VP8_BLOCK(VP8_Y2_BLOCK);
        int16_t from_y2[16];
        if (has_y2)
            vp8_invert_y2(macroblock, from_y2);
        for (size_t block = 0; block < 16; block += GROUP_BLOCKS)
            if (!invert_group(macroblock, block, steps->of_type[VP8_Y_ALONE],
                              (has_y2 ? from_y2 : zeros) + block, pairs + block / 2))
                return false;
        clear_group(macroblock, 0);
        clear_group(macroblock, GROUP_BLOCKS);
        if (has_y2)
            clear_group(macroblock, VP8_Y2_BLOCK);
    }
    if (has_chroma)
        clear_group(macroblock, VP8_FIRST_CHROMA_BLOCK);
    return true;
}

#endif
