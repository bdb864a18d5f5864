#include "reference/vp8l/transforms.h"

#include <stdlib.h>
#include <string.h>

#define OPAQUE_BLACK UINT32_C(0xff000000)

/* Applies a formula for one channel to all four. */
static inline uint32_t per_channel(int (*formula)(int, int, int), uint32_t a, uint32_t b,
                                   uint32_t c)
{
    return make_argb(formula(channel_of(a, ALPHA), channel_of(b, ALPHA), channel_of(c, ALPHA)),
                     formula(channel_of(a, RED), channel_of(b, RED), channel_of(c, RED)),
                     formula(channel_of(a, GREEN), channel_of(b, GREEN), channel_of(c, GREEN)),
                     formula(channel_of(a, BLUE), channel_of(b, BLUE), channel_of(c, BLUE)));
}

/* Channel by channel, modulo 256. */
static uint32_t add_pixels(uint32_t a, uint32_t b)
{
    return make_argb(
        channel_of(a, ALPHA) + channel_of(b, ALPHA), channel_of(a, RED) + channel_of(b, RED),
        channel_of(a, GREEN) + channel_of(b, GREEN), channel_of(a, BLUE) + channel_of(b, BLUE));
}

/* ---- RFC 9649 3.5.1, the predictor transform ---- */

static uint32_t average2(uint32_t a, uint32_t b)
{
    return make_argb((channel_of(a, ALPHA) + channel_of(b, ALPHA)) / 2,
                     (channel_of(a, RED) + channel_of(b, RED)) / 2,
                     (channel_of(a, GREEN) + channel_of(b, GREEN)) / 2,
                     (channel_of(a, BLUE) + channel_of(b, BLUE)) / 2);
}

/* Whichever of L and T is nearer to the estimate L + T - TL. A tie gives T. */
static uint32_t select_nearer(uint32_t l, uint32_t t, uint32_t tl)
{
    int distance_to_l = 0, distance_to_t = 0;
    for (enum channel channel = BLUE; channel <= ALPHA; channel += 8) {
        const int estimate =
            channel_of(l, channel) + channel_of(t, channel) - channel_of(tl, channel);
        distance_to_l += abs(estimate - channel_of(l, channel));
        distance_to_t += abs(estimate - channel_of(t, channel));
    }
    return distance_to_l < distance_to_t ? l : t;
}

static int clamp(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

static int clamp_add_subtract_full(int l, int t, int tl)
{
    return clamp(l + t - tl);
}

/* The halved difference may be negative; it rounds toward zero. */
static int clamp_add_subtract_half(int l, int t, int tl)
{
    const int average = (l + t) / 2;
    return clamp(average + (average - tl) / 2);
}

/* Table 2. The neighbours are left, top, top-right and top-left. */
static uint32_t predict(int mode, uint32_t l, uint32_t t, uint32_t tr, uint32_t tl)
{
    switch (mode) {
    case 1:
        return l;
    case 2:
        return t;
    case 3:
        return tr;
    case 4:
        return tl;
    case 5:
        return average2(average2(l, tr), t);
    case 6:
        return average2(l, tl);
    case 7:
        return average2(l, t);
    case 8:
        return average2(tl, t);
    case 9:
        return average2(t, tr);
    case 10:
        return average2(average2(l, tl), average2(t, tr));
    case 11:
        return select_nearer(l, t, tl);
    case 12:
        return per_channel(clamp_add_subtract_full, l, t, tl);
    case 13:
        return per_channel(clamp_add_subtract_half, l, t, tl);
    default: /* mode 0; and, when salvaging, the modes that do not exist */
        return OPAQUE_BLACK;
    }
}

/* The top row and the left column ignore the mode. */
static void undo_predictor_transform(const struct transform *transform, uint32_t *row, uint32_t y)
{
    const uint32_t width = transform->image_width, *above = transform->above;
    for (uint32_t x = 0; x < width; x++) {
        uint32_t prediction;
        if (y == 0) {
            prediction = x == 0 ? OPAQUE_BLACK : row[x - 1];
        } else if (x == 0) {
            prediction = above[0];
        } else {
            /* In the last column, the first pixel of the current row serves as top-right. */
            const uint32_t tr = x + 1 < width ? above[x + 1] : row[0];
            const int mode = channel_of(block_at(&transform->blocks, x, y), GREEN);
            prediction = predict(mode, row[x - 1], above[x], tr, above[x - 1]);
        }
        row[x] = add_pixels(row[x], prediction);
    }
    memcpy(transform->above, row, width * sizeof *row);
}

/* ---- RFC 9649 3.5.2, the colour transform ---- */

static int as_signed(int byte)
{
    return byte < 128 ? byte : byte - 256;
}

/* t is a signed 3.5 fixed-point factor, and c a signed channel. The shift rounds down. */
static int color_transform_delta(int t, int c)
{
    return (as_signed(t) * as_signed(c)) >> 5;
}

static void undo_color_transform(const struct transform *transform, uint32_t *row, uint32_t y)
{
    for (uint32_t x = 0; x < transform->image_width; x++) {
        const uint32_t element = block_at(&transform->blocks, x, y);
        const int green_to_red = channel_of(element, BLUE);
        const int green_to_blue = channel_of(element, GREEN);
        const int red_to_blue = channel_of(element, RED);

        const int green = channel_of(row[x], GREEN);
        int red = channel_of(row[x], RED), blue = channel_of(row[x], BLUE);
        red += color_transform_delta(green_to_red, green);
        blue += color_transform_delta(green_to_blue, green);
        blue += color_transform_delta(red_to_blue, red & 0xff); /* the restored red */
        row[x] = make_argb(channel_of(row[x], ALPHA), red, green, blue);
    }
}

/* ---- RFC 9649 3.5.3, the subtract green transform ---- */

static void undo_subtract_green_transform(const struct transform *transform, uint32_t *row)
{
    for (uint32_t x = 0; x < transform->image_width; x++) {
        const int green = channel_of(row[x], GREEN);
        row[x] = add_pixels(row[x], make_argb(0, green, 0, green));
    }
}

/* ---- RFC 9649 3.5.4, the colour indexing transform ---- */

/* An entry is coded as its difference from the last. Past the table is transparent black. */
void make_color_table(const struct argb_image *coded, struct transform *transform)
{
    uint32_t *table = transform->color_table;
    for (uint32_t i = 0; i < coded->width; i++)
        table[i] = add_pixels(coded->pixels[i], i > 0 ? table[i - 1] : 0);
}

/* Green holds the indices of a bundle of pixels, the first in its lowest bits. */
static void undo_color_indexing_transform(const struct transform *transform, uint32_t *row)
{
    const unsigned bundle = 1U << transform->width_bits, index_bits = 8 / bundle;
    /* The row widens in place, so it is filled from the last pixel back. */
    for (uint32_t x = transform->image_width; x-- > 0;) {
        const int green = channel_of(row[x >> transform->width_bits], GREEN);
        const int index = green >> (x & (bundle - 1)) * index_bits & ((1 << index_bits) - 1);
        row[x] = transform->color_table[index];
    }
}

void undo_transform(const struct transform *transform, uint32_t *row, uint32_t y)
{
    if (transform->type == PREDICTOR_TRANSFORM)
        undo_predictor_transform(transform, row, y);
    else if (transform->type == COLOR_TRANSFORM)
        undo_color_transform(transform, row, y);
    else if (transform->type == SUBTRACT_GREEN_TRANSFORM)
        undo_subtract_green_transform(transform, row);
    else
        undo_color_indexing_transform(transform, row);
}
