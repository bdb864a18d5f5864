/* The portable kernels. They work on several channels at once in ordinary integers. */
#include "fast/vp8l/kernels.h"

#include "fast/vp8l/pixel_loop.h"

/* 1 in each of four 16-bit lanes. */
#define LANES UINT64_C(0x0001000100010001)

static bool read_pixels_portably(struct vp8l_decoder *decoder, struct vp8l_image *image,
                                 uint32_t row)
{
    return read_pixels(decoder, image, row);
}

/* A lane for each channel. */
VP8L_INLINE uint64_t spread(uint32_t pixel)
{
    return (pixel | (uint64_t)pixel << 24) & 0xff * LANES;
}

VP8L_INLINE uint32_t gather(uint64_t lanes)
{
    return (uint32_t)(lanes | lanes >> 24);
}

/* 0xff in the lanes that have this bit set. */
VP8L_INLINE uint64_t lanes_with_bit(uint64_t lanes, unsigned bit)
{
    return (lanes >> bit & LANES) * 0xff;
}

VP8L_INLINE uint32_t average(uint32_t a, uint32_t b)
{
    return (a & b) + ((a ^ b) >> 1 & 0x7f7f7f7f);
}

/* The sum over the channels of |a - b|. */
VP8L_INLINE uint32_t distance_between(uint32_t a, uint32_t b)
{
    const uint64_t biased = spread(a) + 0x100 * LANES - spread(b);
    const uint64_t negative = ~biased >> 8 & LANES;
    const uint64_t magnitudes = ((biased ^ negative * 0xff) & 0xff * LANES) + negative;
    return (uint32_t)(magnitudes * LANES >> 48);
}

/* Lanes hold 256 more than a value from -255 to 510. */
VP8L_INLINE uint32_t clamp_biased(uint64_t lanes)
{
    return gather((lanes & lanes_with_bit(lanes, 8)) | lanes_with_bit(lanes, 9));
}

VP8L_INLINE uint32_t clamp_half(uint32_t a, uint32_t b)
{
    /* Adding 1 to negative differences makes the shift round toward zero. */
    const uint64_t biased = spread(a) + 0x200 * LANES - spread(b);
    const uint64_t half = (biased + (~biased >> 9 & LANES)) >> 1 & 0x1ff * LANES;
    return clamp_biased(spread(a) + half);
}

VP8L_INLINE uint32_t prediction(unsigned mode, uint32_t left, const uint32_t *top)
{
    switch (mode) {
    case 0:
        return VP8L_OPAQUE_BLACK;
    case 1:
        return left;
    case 2:
        return top[0];
    case 3:
        return top[1];
    case 4:
        return top[-1];
    case 5:
        return average(average(left, top[1]), top[0]);
    case 6:
        return average(left, top[-1]);
    case 7:
        return average(left, top[0]);
    case 8:
        return average(top[-1], top[0]);
    case 9:
        return average(top[0], top[1]);
    case 10:
        return average(average(left, top[-1]), average(top[0], top[1]));
    case 11:
        return distance_between(top[0], top[-1]) < distance_between(left, top[-1]) ? left : top[0];
    case 12:
        return clamp_biased(spread(left) + (spread(top[0]) + 0x100 * LANES - spread(top[-1])));
    default:
        return clamp_half(average(left, top[0]), top[-1]);
    }
}

VP8L_INLINE void predict_span(unsigned mode, uint32_t *pixels, const uint32_t *top, size_t count)
{
    uint32_t left = pixels[-1];
    for (size_t i = 0; i < count; i++)
        pixels[i] = left = vp8l_add_pixels(pixels[i], prediction(mode, left, top + i));
}

static void predict_tile(unsigned mode, uint32_t *pixels, const uint32_t *top, size_t count)
{
#define MODE(n)                                                                                    \
    case n:                                                                                        \
        predict_span(n, pixels, top, count);                                                       \
        break;
    switch (mode) {
        MODE(0)
        MODE(1) MODE(2) MODE(3) MODE(4) MODE(5) MODE(6) MODE(7) MODE(8) MODE(9) MODE(10) MODE(11)
            MODE(12) MODE(13)
    }
#undef MODE
}

static void undo_predictor(const struct vp8l_band *band, const struct vp8l_tiles *modes,
                           uint32_t *above)
{
    const uint32_t width = band->width;
    uint32_t *row = band->pixels;
    for (uint32_t y = band->y; y < band->y + band->rows; y++, above = row, row += width) {
        if (y == 0) {
            row[0] = vp8l_add_pixels(row[0], VP8L_OPAQUE_BLACK);
            predict_tile(1, row + 1, above + 1, width - 1);
            continue;
        }
        above[width] = row[0] = vp8l_add_pixels(row[0], above[0]);
        const uint32_t *mode = vp8l_tile_row(modes, y);
        for (size_t x = 1, tile = 0; x < width; tile++) {
            const size_t end = vp8l_smaller((tile + 1) << modes->bits, width);
            predict_tile(mode[tile], row + x, above + x, end - x);
            x = end;
        }
    }
}

VP8L_INLINE uint32_t color_delta(uint32_t factor, uint32_t channel)
{
    return (uint32_t)((int8_t)factor * (int8_t)channel) >> 5;
}

static void undo_color(const struct vp8l_band *band, const struct vp8l_tiles *elements)
{
    uint32_t *row = band->pixels;
    for (uint32_t y = band->y; y < band->y + band->rows; y++, row += band->width) {
        for (size_t x = 0, tile = 0; x < band->width; tile++) {
            const uint32_t element = vp8l_tile_row(elements, y)[tile];
            const size_t end = vp8l_smaller((tile + 1) << elements->bits, band->width);
            for (; x < end; x++) {
                const uint32_t pixel = row[x], green = pixel >> 8;
                const uint32_t red = (pixel >> 16) + color_delta(element, green);
                const uint32_t blue =
                    pixel + color_delta(element >> 8, green) + color_delta(element >> 16, red);
                row[x] = (pixel & 0xff00ff00) | (red & 0xff) << 16 | (blue & 0xff);
            }
        }
    }
}

VP8L_INLINE uint32_t with_green_added(uint32_t pixel)
{
    const uint32_t green = pixel >> 8 & 0xff;
    return (pixel & 0xff00ff00) | (((pixel & 0x00ff00ff) + (green << 16 | green)) & 0x00ff00ff);
}

VP8L_INLINE uint32_t as_rgba(uint32_t pixel)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return pixel << 8 | pixel >> 24;
#else
    return (pixel & 0xff00ff00) | (pixel >> 16 & 0xff) | (pixel & 0xff) << 16;
#endif
}

static void add_green(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pixels[i] = with_green_added(pixels[i]);
}

static void to_rgba(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pixels[i] = as_rgba(pixels[i]);
}

static void add_green_to_rgba(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pixels[i] = as_rgba(with_green_added(pixels[i]));
}

const struct vp8l_kernels vp8l_portable_kernels = {
    .read_pixels = read_pixels_portably,
    .undo_predictor = undo_predictor,
    .undo_color = undo_color,
    .add_green = add_green,
    .to_rgba = to_rgba,
    .add_green_to_rgba = add_green_to_rgba,
};

const struct vp8l_kernels *vp8l_kernels_for(enum pixvet_simd level)
{
    (void)level;
    return &vp8l_portable_kernels;
}
