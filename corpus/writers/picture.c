#include "picture.h"

#include <string.h>

/* Where R, G, B and A lie in an ARGB word. */
static const unsigned channel_shift[4] = {16, 8, 0, 24};

struct picture *picture_new(struct pool *pool, uint32_t width, uint32_t height, unsigned depth)
{
    struct picture *picture = pool_take(pool, 1, sizeof *picture);
    const size_t size = (size_t)width * height * (depth / 2);
    *picture = (struct picture){pool, width, height, depth, pool_take(pool, size, 1), size};
    return picture;
}

struct picture *picture_copy(const struct picture *picture)
{
    struct picture *copy =
        picture_new(picture->pool, picture->width, picture->height, picture->depth);
    memcpy(copy->rgba, picture->rgba, picture->size);
    return copy;
}

struct picture *picture_from_argb(struct pool *pool, uint32_t width, uint32_t height,
                                  const uint32_t *argb)
{
    struct picture *picture = picture_new(pool, width, height, 8);
    for (size_t i = 0; i < picture->size; i++)
        picture->rgba[i] = (uint8_t)(argb[i / 4] >> channel_shift[i % 4]);
    return picture;
}

struct picture *picture_solid(struct pool *pool, uint32_t width, uint32_t height, uint32_t argb)
{
    struct picture *picture = picture_new(pool, width, height, 8);
    for (size_t i = 0; i < picture->size; i++)
        picture->rgba[i] = (uint8_t)(argb >> channel_shift[i % 4]);
    return picture;
}

struct picture *picture_noise(struct pool *pool, uint32_t width, uint32_t height,
                              unsigned color_count, bool opaque, struct dice *dice)
{
    const size_t count = (size_t)width * height;
    uint32_t *argb = pool_take(pool, count, sizeof *argb);
    uint32_t colors = 0;
    for (size_t i = 0; i < count;) {
        const bool full = color_count && colors == color_count;
        if (i == 0 || (!full && roll(dice, 8) < 7)) {
            argb[i++] = roll_32_bits(dice) | (opaque ? 0xff000000 : 0);
            colors++;
            continue;
        }
        const size_t distance = 1 + (size_t)roll(dice, (uint32_t)i);
        for (uint32_t run = 1 + roll(dice, 3); run && i < count; run--, i++)
            argb[i] = argb[i - distance];
    }
    return picture_from_argb(pool, width, height, argb);
}

uint32_t *picture_argb(const struct picture *picture)
{
    uint32_t *argb = pool_take(picture->pool, picture->size / 4, sizeof *argb);
    for (size_t i = 0; i < picture->size; i++)
        argb[i / 4] |= (uint32_t)picture->rgba[i] << channel_shift[i % 4];
    return argb;
}

static uint8_t *pixel_at(const struct picture *picture, uint32_t x, uint32_t y)
{
    return picture->rgba + ((size_t)y * picture->width + x) * (picture->depth / 2);
}

void picture_paste(struct picture *canvas, const struct picture *frame, uint32_t x, uint32_t y,
                   bool blend)
{
    const size_t size = frame->depth / 2;
    for (uint32_t row = 0; row < frame->height; row++) {
        for (uint32_t column = 0; column < frame->width; column++) {
            const uint8_t *pixel = pixel_at(frame, column, row);
            if (!blend || pixel[size / 4 * 3] || pixel[size - 1])
                memcpy(pixel_at(canvas, x + column, y + row), pixel, size);
        }
    }
}

void picture_clear(struct picture *canvas, uint32_t x, uint32_t y, uint32_t width, uint32_t height)
{
    picture_paste(canvas, picture_new(canvas->pool, width, height, canvas->depth), x, y, false);
}
