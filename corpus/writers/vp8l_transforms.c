/* 3.5: the forward transforms. */
#include "vp8l_transforms.h"

#include "vp8l_pixels.h"

#include <stdlib.h>

#define OPAQUE_BLACK UINT32_C(0xff000000)

static int channel(uint32_t argb, unsigned shift)
{
    return (int)(argb >> shift & 0xff);
}

static uint32_t subtract(uint32_t a, uint32_t b)
{
    uint32_t result = 0;
    for (unsigned shift = 0; shift < 32; shift += 8)
        result |= (uint32_t)((channel(a, shift) - channel(b, shift)) & 0xff) << shift;
    return result;
}

static int distance_between(uint32_t a, uint32_t b)
{
    int sum = 0;
    for (unsigned shift = 0; shift < 32; shift += 8)
        sum += abs(channel(a, shift) - channel(b, shift));
    return sum;
}

static int clamp(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

/* 3.5.1, for the modes that treat each channel alone: all from 1 to 13 but 11. */
static int predict_channel(unsigned mode, int l, int t, int tl, int tr)
{
    const int mean = (l + t) / 2;
    const int prediction[14] = {
        [1] = l,
        [2] = t,
        [3] = tr,
        [4] = tl,
        [5] = ((l + tr) / 2 + t) / 2,
        [6] = (l + tl) / 2,
        [7] = mean,
        [8] = (tl + t) / 2,
        [9] = (t + tr) / 2,
        [10] = ((l + tl) / 2 + (t + tr) / 2) / 2,
        [12] = clamp(l + t - tl),
        [13] = clamp(mean + (mean - tl) / 2),
    };
    return prediction[mode];
}

static uint32_t predict(struct plane image, size_t at, unsigned mode)
{
    if (at < image.width)
        return at ? image.argb[at - 1] : OPAQUE_BLACK;
    const uint32_t *above = image.argb + at - image.width;
    if (at % image.width == 0)
        return *above;
    /* At the right edge, above[1] is the first pixel of this row, which is what the RFC wants. */
    const uint32_t l = image.argb[at - 1], t = above[0], tl = above[-1], tr = above[1];
    if (mode == 0 || mode > 13)
        return OPAQUE_BLACK;
    if (mode == 11)
        return distance_between(t, tl) < distance_between(l, tl) ? l : t;
    uint32_t result = 0;
    for (unsigned shift = 0; shift < 32; shift += 8)
        result |= (uint32_t)predict_channel(mode, channel(l, shift), channel(t, shift),
                                            channel(tl, shift), channel(tr, shift))
                  << shift;
    return result;
}

/* 3.5.2. The bias keeps the shifted value positive and leaves its low byte alone. */
static uint32_t color_delta(int factor, int color)
{
    const int product = ((factor ^ 0x80) - 0x80) * ((color ^ 0x80) - 0x80);
    return (uint32_t)(product + (256 << 8)) >> 5;
}

static uint32_t decorrelate(uint32_t argb, uint32_t element)
{
    const int red = channel(argb, 16), green = channel(argb, 8);
    const uint32_t from_red = color_delta(channel(element, 0), green);
    const uint32_t from_blue =
        color_delta(channel(element, 8), green) + color_delta(channel(element, 16), red);
    return subtract(argb, (from_red & 0xff) << 16 | (from_blue & 0xff));
}

static struct plane choose_elements(struct pool *pool, struct plane image, unsigned bits,
                                    const struct transform_plan *plan,
                                    const struct vp8l_options *options)
{
    const struct plane blocks = plane_of_blocks(pool, image, bits, bits);
    for (size_t i = 0; i < plane_size(blocks); i++) {
        if (plan->elements)
            blocks.argb[i] = plan->elements[i % plan->element_count];
        else if (plan->kind == PREDICTING)
            blocks.argb[i] = OPAQUE_BLACK | roll(options->dice, 14) << 8;
        else
            blocks.argb[i] = OPAQUE_BLACK | roll(options->dice, 1 << 24);
    }
    if (plan->kind == PREDICTING && options->fault == VP8L_FAULT_PREDICTOR_MODE)
        blocks.argb[plane_size(blocks) - 1] = OPAQUE_BLACK | (14 + options->variant % 242) << 8;
    return blocks;
}

static struct plane put_block_transform(struct buf *out, struct plane image,
                                        const struct transform_plan *plan,
                                        const struct vp8l_options *options)
{
    const unsigned bits = plan->size_bits ? plan->size_bits : 2;
    const struct plane blocks = choose_elements(out->pool, image, bits, plan, options);
    put_bits(out, bits - 2, 3);
    put_coded_image(out, blocks, plan->kind == PREDICTING ? AS_PREDICTOR : AS_COLOR, options);
    const struct plane result = plane_of_blocks(out->pool, image, 0, 0);
    for (size_t at = 0; at < plane_size(image); at++) {
        const uint32_t element = block_at(blocks, bits, image.width, at);
        result.argb[at] = plan->kind == PREDICTING
                              ? subtract(image.argb[at], predict(image, at, element >> 8 & 0xff))
                              : decorrelate(image.argb[at], element);
    }
    return result;
}

/* 3.5.3 */
static struct plane subtract_green(struct pool *pool, struct plane image)
{
    const struct plane result = plane_of_blocks(pool, image, 0, 0);
    for (size_t at = 0; at < plane_size(image); at++)
        result.argb[at] = subtract(image.argb[at], (image.argb[at] >> 8 & 0xff) * 0x10001);
    return result;
}

struct color_table {
    uint32_t colors[256];
    unsigned size;
};

/* The table's size if it lacks the colour. */
static unsigned index_of(const struct color_table *table, uint32_t color)
{
    unsigned index = 0;
    while (index < table->size && table->colors[index] != color)
        index++;
    return index;
}

static bool add_color(struct color_table *table, uint32_t color)
{
    if (index_of(table, color) < table->size)
        return true;
    if (table->size == 256)
        return false;
    table->colors[table->size++] = color;
    return true;
}

static unsigned bundle_bits(unsigned table_size)
{
    return table_size <= 2 ? 3 : table_size <= 4 ? 2 : table_size <= 16 ? 1 : 0;
}

static bool collect_colors(struct color_table *table, struct plane image,
                           const struct transform_plan *plan)
{
    bool transparent_left_out = false;
    for (size_t at = 0; at < plane_size(image); at++) {
        if (plan->index_past_table && !image.argb[at])
            transparent_left_out = true;
        else if (!add_color(table, image.argb[at]))
            return false;
    }
    for (uint32_t filler = OPAQUE_BLACK; table->size < plan->table_size || !table->size; filler++)
        add_color(table, filler);
    const bool every_index_taken = table->size == 1U << (8 >> bundle_bits(table->size));
    return !transparent_left_out || !every_index_taken || add_color(table, 0);
}

/* 3.5.4 */
static struct plane put_indexing(struct buf *out, struct plane image,
                                 const struct color_table *table,
                                 const struct vp8l_options *options)
{
    uint32_t deltas[256];
    for (unsigned i = 0; i < table->size; i++)
        deltas[i] = subtract(table->colors[i], i ? table->colors[i - 1] : 0);
    put_u8(out, table->size - 1);
    put_coded_image(out, (struct plane){table->size, 1, deltas}, AS_COLOR_TABLE, options);

    const unsigned bits = bundle_bits(table->size);
    const struct plane result = plane_of_blocks(out->pool, image, bits, 0);
    for (size_t at = 0; at < plane_size(image); at++) {
        const size_t x = at % image.width, y = at / image.width;
        const size_t shift = 8 + x % (1U << bits) * (8U >> bits);
        result.argb[y * result.width + (x >> bits)] |=
            OPAQUE_BLACK | index_of(table, image.argb[at]) << shift;
    }
    return result;
}

struct plane put_transform(struct buf *out, struct plane image, const struct transform_plan *plan,
                           bool repeated, const struct vp8l_options *options)
{
    struct color_table table = {.size = 0};
    if (plan->kind == INDEXING && !collect_colors(&table, image, plan))
        return image;
    put_bits(out, 1, 1);
    if (repeated)
        expect_error(out, "vp8l/transform-repeated");
    put_bits(out, plan->kind, 2);
    if (plan->kind == INDEXING)
        return put_indexing(out, image, &table, options);
    if (plan->kind == SUBTRACTING_GREEN)
        return subtract_green(out->pool, image);
    return put_block_transform(out, image, plan, options);
}
