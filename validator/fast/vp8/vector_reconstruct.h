/* Prediction plus residue (RFC 6386 12 and 14.5) with vectors of one half; see fast/vectors.h. */
#ifndef FAST_VP8_VECTOR_RECONSTRUCT_H
#define FAST_VP8_VECTOR_RECONSTRUCT_H

#include "fast/vp8/predict.h"
#include "fast/vp8/vector_residue.h"

#define NONE 0x80 /* in a shuffle */

VECTOR_CODE vector add_residue(vector pixels, signed_vector16 low, signed_vector16 high)
{
    const vector zero = {0};
    return narrow((signed_vector16)zip_low(pixels, zero, 1) + low,
                  (signed_vector16)zip_high(pixels, zero, 1) + high);
}

/* a + c - b, clamped. */
VECTOR_CODE vector true_motion(vector a, vector b, vector c)
{
    return subtract_saturated(add_saturated(a, subtract_saturated(c, b)), subtract_saturated(b, c));
}

/* A row of a whole block is 16 pixels of Y, or 8 of U and then 8 of V. */
struct row_shape {
    bool is_chroma;
    size_t to_v; /* from a pixel of U */
};

VECTOR_CODE vector load_row(const uint8_t *pixels, struct row_shape shape)
{
    if (!shape.is_chroma)
        return load_vector(pixels);
    return (vector)(vector64){load_le64(pixels), load_le64(pixels + shape.to_v)};
}

VECTOR_CODE void store_row(uint8_t *pixels, struct row_shape shape, vector row)
{
    if (shape.is_chroma)
        store_half_apart(pixels, pixels + shape.to_v, row);
    else
        store_vector(pixels, row);
}

/* The pixel before a row, in every place of the row. */
VECTOR_CODE vector spread_left(const uint8_t *pixels, struct row_shape shape)
{
    if (!shape.is_chroma)
        return each_byte(pixels[-1]);
    return shuffle(load_row(pixels - 8, shape), places() | 7);
}

VECTOR_CODE vector mean_row(const struct vp8_site *site, vector above, const uint8_t *pixels,
                            struct row_shape shape)
{
    const size_t side = shape.is_chroma ? 8 : 16;
    uint32_t left[2] = {0, 0};
    UNROLLED(16)
    for (size_t y = 0; y < side; y++, pixels += site->pixels.stride) {
        left[0] += pixels[-1];
        left[1] += (pixels + shape.to_v)[-1];
    }
    const vector32 sums = (vector32)sum_eights(above);
    if (!shape.is_chroma)
        return each_byte(vp8_block_mean(site, sums[0] + sums[2], left[0], side));
    return zip_low(each_byte(vp8_block_mean(site, sums[0], left[0], side)),
                   each_byte(vp8_block_mean(site, sums[2], left[1], side)), 8);
}

/* RFC 6386 12.2 and 12.3: Y, or both U and V. `pairs` is NULL if there is no residue. */
VECTOR_CODE void reconstruct_block(enum vp8_mode mode, const struct vp8_site *site,
                                   const struct block_pair *pairs, bool is_chroma)
{
    const size_t stride = site->pixels.stride, side = is_chroma ? 8 : 16;
    const struct row_shape shape = {is_chroma, is_chroma ? stride / 2 : 0};
    const uint8_t *above_pixels = is_chroma ? site->above.chroma : site->above.y;
    uint8_t *pixels = is_chroma ? site->pixels.chroma : site->pixels.y;
    const vector above = load_row(above_pixels, shape);

    vector rows[16];
    if (mode == VP8_TM || mode == VP8_HE) {
        /* HE is TM under a row that equals its corner. */
        const vector corner = spread_left(above_pixels, shape),
                     top = mode == VP8_TM ? above : corner;
        UNROLLED(16)
        for (size_t y = 0; y < side; y++)
            rows[y] = true_motion(spread_left(pixels + y * stride, shape), corner, top);
    } else {
        const vector row = mode == VP8_VE ? above : mean_row(site, above, pixels, shape);
        UNROLLED(16)
        for (size_t y = 0; y < side; y++)
            rows[y] = row;
    }
    if (pairs) {
        UNROLLED(16)
        for (size_t y = 0; y < side; y++) {
            const struct block_pair *low = pairs + (is_chroma ? y / 4 : y / 4 * 2);
            rows[y] = add_residue(rows[y], low->rows[y % 4], low[is_chroma ? 2 : 1].rows[y % 4]);
        }
    }
    UNROLLED(16)
    for (size_t y = 0; y < side; y++)
        store_row(pixels + y * stride, shape, rows[y]);
}

/* The edge (see predict.h) from the four subblocks around, each a vector in raster order. */
VECTOR_CODE vector edge_from(vector left, vector corner, vector above, vector above_right)
{
#define SKIP_8 NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE
    const vector side =
        shuffle(left, (vector){SKIP_8, 3, 7, 11, 15, NONE, NONE, NONE, NONE}) |
        shuffle(corner, (vector){SKIP_8, NONE, NONE, NONE, NONE, 15, NONE, NONE, NONE});
#undef SKIP_8
    return zip_high(side, zip_high(above, above_right, 4), 8);
}

/* A branch on the mode would be mispredicted half the time, so all three kinds are computed. */
VECTOR_CODE vector predict_subblock(size_t mode, vector edge)
{
    static const uint32_t is_mean[VP8_BY_SUBBLOCK][4] = {[VP8_DC] = {~0U, ~0U, ~0U, ~0U}};
    static const uint32_t is_motion[VP8_BY_SUBBLOCK][4] = {[VP8_TM] = {~0U, ~0U, ~0U, ~0U}};
    const vector a = shuffle(edge, load_vector(vp8_subblock_taps[mode][0]));
    const vector b = shuffle(edge, load_vector(vp8_subblock_taps[mode][1]));
    const vector c = shuffle(edge, load_vector(vp8_subblock_taps[mode][2]));
    const vector smoothed = average_up(average_up(a, c) - ((a ^ c) & 1), b);

    const vector nearest = shuffle(edge, places() % 4 + (places() & 4) * 2); /* left, and above */
    const vector64 sum = sum_eights(nearest);
    const vector mean = shuffle((vector)(((vector16)sum + 4) >> 3), (vector){0});
    return choose_by_top_bit(load_vector((const uint8_t *)is_mean[mode]), mean,
                             choose_by_top_bit(load_vector((const uint8_t *)is_motion[mode]),
                                               true_motion(a, b, c), smoothed));
}

VECTOR_CODE uint32_t load_four(const uint8_t *pixels)
{
    uint32_t four;
    memcpy(&four, pixels, sizeof four);
    return four;
}

/* A subblock of which only the last row is known. */
VECTOR_CODE vector ending_with(const uint8_t *last_row)
{
    return (vector)((vector32){0} + load_four(last_row));
}

VECTOR_CODE void store_subblocks(uint8_t *pixels, size_t stride, const vector blocks[4])
{
    const vector low01 = zip_low(blocks[0], blocks[1], 4),
                 high01 = zip_high(blocks[0], blocks[1], 4);
    const vector low23 = zip_low(blocks[2], blocks[3], 4),
                 high23 = zip_high(blocks[2], blocks[3], 4);
    store_vector(pixels, zip_low(low01, low23, 8));
    store_vector(pixels + stride, zip_high(low01, low23, 8));
    store_vector(pixels + 2 * stride, zip_low(high01, high23, 8));
    store_vector(pixels + 3 * stride, zip_high(high01, high23, 8));
}

/* RFC 6386 12.3. Subblocks stay in registers until a row of them is whole. */
VECTOR_CODE void reconstruct_subblocks(const uint8_t *modes, const struct vp8_site *site,
                                       const struct block_pair *pairs)
{
    const size_t stride = site->pixels.stride;
    uint8_t *pixels = site->pixels.y;
    vector above[6]; /* from the corner to the upper right */
    UNROLLED(6)
    for (size_t i = 0; i < 6; i++)
        above[i] = ending_with(site->above.y - 4 + 4 * i);

    for (size_t y = 0; y < 4; y++, pixels += 4 * stride, modes += 4, pairs += 2) {
        const uint8_t *left = pixels - 4;
        vector row[5];
        row[0] = (vector)(vector32){load_four(left), load_four(left + stride),
                                    load_four(left + 2 * stride), load_four(left + 3 * stride)};
        UNROLLED(4)
        for (size_t x = 0; x < 4; x++) {
            const vector *lines = (const vector *)pairs[x / 2].rows;
            const vector low =
                x % 2 ? zip_high(lines[0], lines[1], 8) : zip_low(lines[0], lines[1], 8);
            const vector high =
                x % 2 ? zip_high(lines[2], lines[3], 8) : zip_low(lines[2], lines[3], 8);
            const vector edge = edge_from(row[x], above[x], above[x + 1], above[x + 2]);
            row[x + 1] = add_residue(predict_subblock(modes[x], edge), (signed_vector16)low,
                                     (signed_vector16)high);
        }
        store_subblocks(pixels, stride, row + 1);
        UNROLLED(5)
        for (size_t i = 0; i < 5; i++)
            above[i] = row[i];
    }
}

VECTOR_CODE void reconstruct(struct vp8_macroblock *macroblock, const struct vp8_site *site)
{
    static const struct block_pair no_residue[8];
    struct block_pair pairs[12];
    if (RARELY(!invert_macroblock(macroblock, pairs))) {
        vp8_reconstruct_portably(macroblock, site);
        return;
    }
    const bool has_y = macroblock->coded & VP8_Y_BLOCKS;
    if (macroblock->y_mode == VP8_BY_SUBBLOCK)
        reconstruct_subblocks(macroblock->subblock_modes, site, has_y ? pairs : no_residue);
    else
        reconstruct_block(macroblock->y_mode, site, has_y ? pairs : NULL, false);
    reconstruct_block(macroblock->chroma_mode, site,
                      macroblock->coded & VP8_CHROMA_BLOCKS ? pairs + 8 : NULL, true);
}

#endif
