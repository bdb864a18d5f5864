/* Unfiltering a band with vectors; see fast/vectors.h. */
#ifndef FAST_PNG_VECTOR_UNFILTER_H
#define FAST_PNG_VECTOR_UNFILTER_H

#include "fast/png/vector_wave.h"

/*
 * None and Up, on a row that fills at least one vector. The last vector is moved back to end with
 * the row; redoing some bytes is harmless, because the output is not an input.
 */
VECTOR_CODE void undo_vertical(struct band_row row, size_t width, bool up, size_t size)
{
    const bool widens = unfiltered_size(size) != size;
    const size_t last = width * unfiltered_size(size) - VECTOR_SIZE;
    for (size_t at = 0;; at = smaller_size(at + VECTOR_SIZE, last)) {
        const uint8_t *in = row.in + (widens ? at / 4 * 3 : at);
        vector bytes =
            widens ? load_pixels(in, in + lanes_in_half(size) * size, size) : load_vector(in);
        if (up)
            bytes += load_vector(row.above + at);
        store_vector(row.out + at, widens ? finish_pixels(bytes, size) : bytes);
        if (at == last)
            break;
    }
}

/* Gives each lane the sum of the lanes up to it and of `carry`, and adds their total to `carry`. */
VECTOR_CODE vector running_sums(vector lanes, vector *carry, size_t size)
{
    const size_t lane = lane_size(size);
    const vector zero = {0};
    if (lane == 4)
        lanes += shift_in(zero, lanes, 4);
    lanes += shift_in(zero, lanes, 8);
    const vector totals = shuffle(lanes, places() % each_byte(lane) + each_byte(HALF_SIZE - lane));
    const vector earlier = *carry + join_halves(half_of(zero, 0), half_of(totals, 0));
    *carry +=
        VECTOR_HALVES == 2 ? totals + join_halves(half_of(totals, 1), half_of(totals, 0)) : totals;
    return lanes + earlier;
}

/* The last loads pass the row's end by less than a vector, and the last stores are clipped. */
VECTOR_CODE void undo_sub(struct band_row row, size_t width, size_t size)
{
    const size_t half = lanes_in_half(size), whole = VECTOR_HALVES * half;
    vector carry = {0};
    for (size_t x = 0; x < width; x += whole) {
        const uint8_t *in = row.in + x * size;
        const vector pixels = finish_pixels(
            running_sums(load_pixels(in, in + half * size, size), &carry, size), size);
        if (unfiltered_size(size) == lane_size(size) && x + whole <= width) {
            store_vector(row.out + x * lane_size(size), pixels);
            continue;
        }
        for (size_t i = 0; i < VECTOR_HALVES; i++) {
            const half_vector part = half_of(pixels, i);
            store_pixels_within(row.out, width, x + i * half, &part, size);
        }
    }
}

static void unfilter_row_portably(const struct band *band, size_t y)
{
    const struct band_row row = row_of_band(band, y);
    fast_unfilter_band(&(struct band){.filtered = row.in - 1,
                                      .rows = 1,
                                      .width = band->width,
                                      .pixel_size = band->pixel_size,
                                      .above = row.above,
                                      .out = row.out});
}

VECTOR_CODE void unfilter_rows(const struct band *band, size_t size)
{
    const size_t width = band->width;
    if (width * unfiltered_size(size) < VECTOR_SIZE) {
        fast_unfilter_band(band);
        return;
    }
    for (size_t y = 0; y < band->rows; y++) {
        const struct band_row row = row_of_band(band, y);
        if (row.filter == ROW_NONE) {
            undo_vertical(row, width, false, size);
        } else if (row.filter == ROW_UP) {
            undo_vertical(row, width, true, size);
        } else if (row.filter == ROW_SUB) {
            undo_sub(row, width, size);
        } else if (band->rows < wave_rows(size)) {
            unfilter_row_portably(band, y);
        } else {
            /* Near the band's end the wave starts early, and redoes some rows. */
            y = smaller_size(y, band->rows - wave_rows(size));
            unfilter_wave(band, y, size);
            y += wave_rows(size) - 1;
        }
    }
}

TARGET static void unfilter(const struct band *band)
{
    FOR_PIXEL_SIZE(unfilter_rows, band);
}

#endif
