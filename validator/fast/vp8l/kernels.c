/* The portable kernels. They work on several channels at once in ordinary integers. */
#include "fast/vp8l/kernels.h"

#include "fast/cpu.h"
#include "fast/vp8l/pixel_loop.h"

/* 1 in each of four 16-bit lanes. */
#define ONES UINT64_C(0x0001000100010001)

bool vp8l_read_pixels_portably(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row)
{
    return read_pixels(decoder, image, row);
}

/* A lane for each channel. */
SPECIALIZED uint64_t spread(uint32_t pixel)
{
    return (pixel | (uint64_t)pixel << 24) & 0xff * ONES;
}

SPECIALIZED uint32_t gather(uint64_t lanes)
{
    return (uint32_t)(lanes | lanes >> 24);
}

/* 0xff in the lanes that have this bit set. */
SPECIALIZED uint64_t lanes_with_bit(uint64_t lanes, unsigned bit)
{
    return (lanes >> bit & ONES) * 0xff;
}

SPECIALIZED uint32_t average(uint32_t a, uint32_t b)
{
    return (a & b) + ((a ^ b) >> 1 & 0x7f7f7f7f);
}

/* The sum over the channels of |a - b|. */
SPECIALIZED uint32_t distance_between(uint32_t a, uint32_t b)
{
    const uint64_t biased = spread(a) + 0x100 * ONES - spread(b);
    const uint64_t negative = ~biased >> 8 & ONES;
    const uint64_t magnitudes = ((biased ^ negative * 0xff) & 0xff * ONES) + negative;
    return (uint32_t)(magnitudes * ONES >> 48);
}

/* Lanes hold 256 more than a value from -255 to 510. */
SPECIALIZED uint32_t clamp_biased(uint64_t lanes)
{
    return gather((lanes & lanes_with_bit(lanes, 8)) | lanes_with_bit(lanes, 9));
}

SPECIALIZED uint32_t clamp_half(uint32_t a, uint32_t b)
{
    /* Adding 1 to negative differences makes the shift round toward zero. */
    const uint64_t biased = spread(a) + 0x200 * ONES - spread(b);
    const uint64_t half = (biased + (~biased >> 9 & ONES)) >> 1 & 0x1ff * ONES;
    return clamp_biased(spread(a) + half);
}

SPECIALIZED uint32_t prediction(enum vp8l_mode mode, uint32_t left, const uint32_t *top)
{
    switch (mode) {
    case VP8L_MODE_BLACK:
        return VP8L_OPAQUE_BLACK;
    case VP8L_MODE_L:
        return left;
    case VP8L_MODE_T:
        return top[0];
    case VP8L_MODE_TR:
        return top[1];
    case VP8L_MODE_TL:
        return top[-1];
    case VP8L_MODE_MEAN_L_TR_T:
        return average(average(left, top[1]), top[0]);
    case VP8L_MODE_MEAN_L_TL:
        return average(left, top[-1]);
    case VP8L_MODE_MEAN_L_T:
        return average(left, top[0]);
    case VP8L_MODE_MEAN_TL_T:
        return average(top[-1], top[0]);
    case VP8L_MODE_MEAN_T_TR:
        return average(top[0], top[1]);
    case VP8L_MODE_MEAN_OF_FOUR:
        return average(average(left, top[-1]), average(top[0], top[1]));
    case VP8L_MODE_SELECT:
        return distance_between(top[0], top[-1]) < distance_between(left, top[-1]) ? left : top[0];
    case VP8L_MODE_CLAMP_FULL:
        return clamp_biased(spread(left) + (spread(top[0]) + 0x100 * ONES - spread(top[-1])));
    default:
        return clamp_half(average(left, top[0]), top[-1]);
    }
}

SPECIALIZED void predict_each(enum vp8l_mode mode, uint32_t *pixels, const uint32_t *top,
                              size_t count)
{
    uint32_t left = pixels[-1];
    for (size_t i = 0; i < count; i++)
        pixels[i] = left = vp8l_add_pixels(pixels[i], prediction(mode, left, top + i));
}

/* Each call has a constant mode, and so becomes a loop of its own. */
static void predict_span(enum vp8l_mode mode, uint32_t *pixels, const uint32_t *top, size_t count)
{
#define CASE(constant)                                                                             \
    case constant:                                                                                 \
        predict_each(constant, pixels, top, count);                                                \
        break
    switch (mode) {
        CASE(VP8L_MODE_BLACK);
        CASE(VP8L_MODE_L);
        CASE(VP8L_MODE_T);
        CASE(VP8L_MODE_TR);
        CASE(VP8L_MODE_TL);
        CASE(VP8L_MODE_MEAN_L_TR_T);
        CASE(VP8L_MODE_MEAN_L_TL);
        CASE(VP8L_MODE_MEAN_L_T);
        CASE(VP8L_MODE_MEAN_TL_T);
        CASE(VP8L_MODE_MEAN_T_TR);
        CASE(VP8L_MODE_MEAN_OF_FOUR);
        CASE(VP8L_MODE_SELECT);
        CASE(VP8L_MODE_CLAMP_FULL);
    default:
        predict_each(VP8L_MODE_CLAMP_HALF, pixels, top, count);
    }
#undef CASE
}

SPECIALIZED uint32_t color_delta(uint32_t factor, uint32_t channel)
{
    return (uint32_t)((int8_t)factor * (int8_t)channel) >> 5;
}

static void undo_color(uint32_t element, uint32_t *pixels, size_t count, size_t rows, size_t stride)
{
    for (size_t row = 0; row < rows; row++) {
        for (uint32_t *at = pixels + row * stride, *end = at + count; at < end; at++) {
            const uint32_t pixel = *at, green = pixel >> 8;
            const uint32_t red = (pixel >> 16) + color_delta(element, green);
            const uint32_t blue =
                pixel + color_delta(element >> 8, green) + color_delta(element >> 16, red);
            *at = (pixel & 0xff00ff00) | (red & 0xff) << 16 | (blue & 0xff);
        }
    }
}

SPECIALIZED uint32_t with_green_added(uint32_t pixel)
{
    const uint32_t green = pixel >> 8 & 0xff;
    return (pixel & 0xff00ff00) | (((pixel & 0x00ff00ff) + (green << 16 | green)) & 0x00ff00ff);
}

SPECIALIZED uint32_t as_rgba(uint32_t pixel)
{
    if (HOST_IS_BIG_ENDIAN)
        return pixel << 8 | pixel >> 24;
    return (pixel & 0xff00ff00) | (pixel >> 16 & 0xff) | (pixel & 0xff) << 16;
}

static void add_green(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pixels[i] = with_green_added(pixels[i]);
}

static void look_up(const uint32_t *palette, const uint32_t *from, uint32_t *to, size_t count)
{
    UNROLLED(4)
    for (size_t i = 0; i < count; i++)
        to[i] = palette[from[i] >> 8 & 255];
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

static bool any_alpha_differs(const uint32_t *pixels, size_t count, uint32_t expected)
{
    uint32_t differences = 0;
    for (size_t i = 0; i < count; i++)
        differences |= pixels[i] ^ expected;
    return differences >> 24 != 0;
}

const struct vp8l_kernels vp8l_portable_kernels = {
    .read_pixels = vp8l_read_pixels_portably,
    .predict_span = predict_span,
    .undo_color = undo_color,
    .add_green = add_green,
    .look_up = look_up,
    .to_rgba = to_rgba,
    .add_green_to_rgba = add_green_to_rgba,
    .any_alpha_differs = any_alpha_differs,
};

const struct vp8l_kernels *vp8l_kernels_for(enum pixvet_simd level)
{
    switch (level) {
#if defined(FAST_HAS_X86)
    case PIXVET_SIMD_SSE41:
        return &vp8l_sse41_kernels;
    case PIXVET_SIMD_AVX2:
        return &vp8l_avx2_kernels;
#elif defined(FAST_HAS_NEON)
    case PIXVET_SIMD_NEON:
        return &vp8l_neon_kernels;
#endif
    default:
        return &vp8l_portable_kernels;
    }
}
