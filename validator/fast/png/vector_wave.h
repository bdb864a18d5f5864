/*
 * Unfiltering several rows at once; see fast/vectors.h.
 *
 * Average and Paeth need the pixel to the left, so a row offers no parallel work. But a row needs
 * nothing of the row above that lies further right. So each lane takes one row and lags a column
 * behind the lane before it, and the rows advance as a diagonal wave. The second half lags by one
 * more column, which takes the slow move between halves off the critical path:
 *
 *     row 0   . . . . . . . . x        x: the pixels of one step
 *     row 1   . . . . . . . x
 *     row 2   . . . . . . x
 *     row 3   . . . . . x
 *     row 4   . . . x
 *
 * Masks let each lane have any of the five filters. A block is as many steps as a half has lanes:
 * its pixels are loaded and stored by row, and transposed in between.
 */
#ifndef FAST_PNG_VECTOR_WAVE_H
#define FAST_PNG_VECTOR_WAVE_H

#include "fast/png/vector_pixels.h"

enum {
    MAX_BLOCK_STEPS = 4
};

struct wave {
    vector uses_a, uses_b, is_paeth, is_average;
    vector last, before_last; /* the results of the last two steps */
    vector last_b;
    vector finished[MAX_BLOCK_STEPS]; /* the pixels of the last block */
    const uint8_t *in, *above;        /* of the first row */
    uint8_t *out;
    size_t width, in_stride, out_stride;
    bool settled; /* see wave_block */
};

SPECIALIZED size_t wave_rows(size_t size)
{
    return VECTOR_HALVES * lanes_in_half(size);
}

SPECIALIZED size_t lag_of_row(size_t row, size_t size)
{
    return row + row / lanes_in_half(size);
}

/* The number of its row, in each byte of a lane. */
VECTOR_CODE vector row_numbers(size_t size)
{
    const half_vector none = {0};
    return places() / each_byte(lane_size(size)) +
           join_halves(none, none + (uint8_t)lanes_in_half(size));
}

/*
 * Adds the prediction of PNG 9.4 to x, in bytes throughout. With `rise` how far the higher of a and
 * b is above c, and `fall` how far the lower is below it, Paeth gives the higher if rise >= 2 fall,
 * the lower if fall >= 2 rise, and else c. The top bit of average_up(p, ~q) tells whether p >= q;
 * saturation spoils neither test, because rise + fall <= 255.
 *
 * In the other filters' lanes c is zero, so the higher wins. That is right for None, Sub and Up,
 * whose unused neighbours are zero too, and Average goes down from it by half the gap.
 */
VECTOR_CODE vector reconstruct(vector x, vector a, vector b, vector c, vector is_average)
{
    const vector high = maximum(a, b), low = minimum(a, b);
    const vector rise = subtract_saturated(high, c), fall = subtract_saturated(c, low);
    const vector not_fall = add_saturated(low, ~c);
    const vector high_wins = average_up(rise, subtract_saturated(not_fall, fall));
    const vector low_loses =
        average_up(add_saturated(rise, rise), subtract_saturated(not_fall, each_byte(1)));
    const vector half_gap = average_up(high - low, each_byte(0)) & is_average;
    return choose_by_top_bit(high_wins, x + high - half_gap,
                             choose_by_top_bit(low_loses, x + c, x + low));
}

/* `top` is the pixel above the first row's. */
VECTOR_CODE vector wave_step(struct wave *wave, vector differences, const uint8_t *top, size_t size)
{
    uint64_t pixel = 0;
    memcpy(&pixel, top, unfiltered_size(size));
    const vector tops =
        size <= 4 ? (vector)((vector32){0} + (uint32_t)pixel) : (vector)((vector64){0} + pixel);
    const vector incoming = join_halves(half_of(tops, 0), half_of(wave->before_last, 0));
    const vector b = shift_in(incoming, wave->last, lane_size(size)) & wave->uses_b;
    wave->before_last = wave->last;
    wave->last = reconstruct(differences, wave->last & wave->uses_a, b,
                             wave->last_b & wave->is_paeth, wave->is_average);
    wave->last_b = b;
    return wave->last;
}

VECTOR_CODE void transpose(vector block[MAX_BLOCK_STEPS], size_t size)
{
    if (lane_size(size) == 8) {
        const vector first = zip_low(block[0], block[1], 8);
        block[1] = zip_high(block[0], block[1], 8);
        block[0] = first;
        return;
    }
    const vector low01 = zip_low(block[0], block[1], 4), high01 = zip_high(block[0], block[1], 4);
    const vector low23 = zip_low(block[2], block[3], 4), high23 = zip_high(block[2], block[3], 4);
    block[0] = zip_low(low01, low23, 8);
    block[1] = zip_high(low01, low23, 8);
    block[2] = zip_low(high01, high23, 8);
    block[3] = zip_high(high01, high23, 8);
}

/* Where a row is when the first row is at column x. */
SPECIALIZED const uint8_t *wave_input(const struct wave *wave, size_t row, size_t x, size_t size)
{
    return wave->in + row * wave->in_stride + x * size - lag_of_row(row, size) * size;
}

/* Turns a block's differences, by row, into its finished pixels, by row. */
VECTOR_CODE void run_block(struct wave *wave, size_t x, vector *block, bool at_edge, size_t size)
{
    const size_t steps = lanes_in_half(size);
    transpose(block, size);
    UNROLLED(4)
    for (size_t i = 0; i < steps; i++) {
        size_t column = x + i;
        if (at_edge) {
            const vector lags = row_numbers(size) + row_numbers(size) / each_byte(steps);
            block[i] &= (vector)(lags <= each_byte(smaller_size(column, 255)));
            column = smaller_size(column, wave->width - 1);
        }
        block[i] = wave_step(wave, block[i], wave->above + column * unfiltered_size(size), size);
    }
    transpose(block, size);
    UNROLLED(4)
    for (size_t i = 0; i < steps; i++)
        wave->finished[i] = finish_pixels(block[i], size);
}

VECTOR_CODE void store_block(const struct wave *wave, size_t x, bool at_edge, size_t size)
{
    const size_t steps = lanes_in_half(size);
    half_vector rows[BAND_ROWS];
    UNROLLED(8)
    for (size_t row = 0; row < wave_rows(size); row++) {
        const half_vector pixels = half_of(wave->finished[row % steps], row / steps);
        if (at_edge)
            rows[row] = pixels;
        else
            store_pixels(wave->out + row * wave->out_stride, x - lag_of_row(row, size), pixels,
                         size);
    }
    if (!at_edge)
        return;
    UNROLLED(1)
    for (size_t row = 0; row < wave_rows(size); row++)
        store_pixels_within(wave->out + row * wave->out_stride, wave->width,
                            x - lag_of_row(row, size), &rows[row], size);
}

/*
 * A block is flat if its differences are zero and the row above keeps its colour. If a flat block
 * leaves the wave as it found it, the next flat block must give the same pixels, and is not run.
 *
 * Why it is safe at an edge, where some lanes are outside their rows:
 * - Loads stray by at most 8 lanes of 4 bytes or 4 of 8, plus a half, which is within ROW_MARGIN.
 *   The row above is read only at columns that it has.
 * - Left of the row, differences are masked to zero. All filters then give zero, which is what the
 *   first pixel must see as a and c. Right of the row, results feed only lanes outside it.
 * - Stores are clipped to the row.
 */
VECTOR_CODE void wave_block(struct wave *wave, size_t x, bool at_edge, size_t size)
{
    const size_t steps = lanes_in_half(size), wide = unfiltered_size(size);
    vector block[MAX_BLOCK_STEPS], any_difference = {0};
    UNROLLED(4)
    for (size_t i = 0; i < steps; i++) {
        block[i] = load_pixels(wave_input(wave, i, x, size),
                               wave_input(wave, i + (VECTOR_HALVES - 1) * steps, x, size), size);
        any_difference |= block[i];
    }
    const bool flat =
        !at_edge && all_zero(any_difference) &&
        memcmp(wave->above + (x - 1) * wide, wave->above + x * wide, steps * wide) == 0;
    if (!flat || !wave->settled) {
        const vector last = wave->last, before_last = wave->before_last, last_b = wave->last_b;
        run_block(wave, x, block, at_edge, size);
        wave->settled = flat && all_zero((last ^ wave->last) | (before_last ^ wave->before_last) |
                                         (last_b ^ wave->last_b));
    }
    store_block(wave, x, at_edge, size);
}

/* Unfilters wave_rows(size) rows of the band, from row y on. */
VECTOR_CODE void unfilter_wave(const struct band *band, size_t y, size_t size)
{
    const struct band_row first = row_of_band(band, y);
    struct wave wave = {.in = first.in,
                        .above = first.above,
                        .out = first.out,
                        .width = band->width,
                        .in_stride = band->width * size + 1,
                        .out_stride = band->out_stride};
    uint64_t filter_bytes = 0;
    for (size_t row = 0; row < wave_rows(size); row++)
        filter_bytes |= (uint64_t)row_of_band(band, y + row).filter << 8 * row;
    const vector filters = shuffle((vector)((vector64){0} + filter_bytes), row_numbers(size));
    wave.is_paeth = (vector)(filters == each_byte(ROW_PAETH));
    wave.is_average = (vector)(filters == each_byte(ROW_AVERAGE));
    wave.uses_a = (vector)(filters == each_byte(ROW_SUB)) | wave.is_average | wave.is_paeth;
    wave.uses_b = (vector)(filters == each_byte(ROW_UP)) | wave.is_average | wave.is_paeth;

    const size_t steps = lanes_in_half(size), last_lag = lag_of_row(wave_rows(size) - 1, size);
    for (size_t x = 0; x < wave.width + last_lag; x += steps)
        wave_block(&wave, x, RARELY(x < last_lag || x + steps > wave.width), size);
}

#endif
