#include "alph_writer.h"

static int alpha_at(const struct picture *picture, uint32_t x, uint32_t y)
{
    return picture->rgba[((size_t)y * picture->width + x) * 4 + 3];
}

static int predicted(const struct picture *picture, uint32_t x, uint32_t y, unsigned filter)
{
    if (!filter || (!x && !y))
        return 0;
    if (!y || (x && filter == 1))
        return alpha_at(picture, x - 1, y);
    if (!x || filter == 2)
        return alpha_at(picture, x, y - 1);
    const int gradient =
        alpha_at(picture, x - 1, y) + alpha_at(picture, x, y - 1) - alpha_at(picture, x - 1, y - 1);
    return gradient < 0 ? 0 : gradient > 255 ? 255 : gradient;
}

struct buf *alph_data(const struct picture *picture, struct alph_options options)
{
    struct buf *out = buf_new(picture->pool);
    put_bits(out, options.coding != NULL, 2);
    put_bits(out, options.filter, 2);
    put_bits(out, options.preprocessing, 4);

    uint32_t *argb =
        pool_take(picture->pool, (size_t)picture->width * picture->height, sizeof *argb);
    uint32_t *next = argb;
    for (uint32_t y = 0; y < picture->height; y++) {
        for (uint32_t x = 0; x < picture->width; x++) {
            const uint8_t rest =
                (uint8_t)(alpha_at(picture, x, y) - predicted(picture, x, y, options.filter % 4));
            *next++ = (roll_32_bits(options.unused_channels) & 0xffff00ff) | (uint32_t)rest << 8;
            if (!options.coding)
                put_u8(out, rest);
        }
    }
    if (options.coding) {
        struct vp8l_options coding = *options.coding;
        coding.headerless = true;
        put_buf(out,
                vp8l_stream(picture_from_argb(picture->pool, picture->width, picture->height, argb),
                            &coding));
    }
    return out;
}

struct picture *picture_with_alpha(const struct picture *color, const struct picture *alpha)
{
    struct picture *both = picture_copy(color);
    for (size_t i = 3; i < both->size; i += 4)
        both->rgba[i] = alpha->rgba[i];
    return both;
}
