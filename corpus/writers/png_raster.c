/* Samples, and the pixels that they mean. */
#include "png_writer.h"

#include <string.h>

const struct raster_format raster_formats[15] = {
    {RASTER_GREY, 1},        {RASTER_GREY, 2},    {RASTER_GREY, 4},    {RASTER_GREY, 8},
    {RASTER_GREY, 16},       {RASTER_RGB, 8},     {RASTER_RGB, 16},    {RASTER_INDEXED, 1},
    {RASTER_INDEXED, 2},     {RASTER_INDEXED, 4}, {RASTER_INDEXED, 8}, {RASTER_GREY_ALPHA, 8},
    {RASTER_GREY_ALPHA, 16}, {RASTER_RGBA, 8},    {RASTER_RGBA, 16},
};

unsigned raster_channels(const struct raster *raster)
{
    if (raster->type == RASTER_INDEXED)
        return 1;
    return (raster->type & RASTER_RGB ? 3U : 1U) + (raster->type & RASTER_GREY_ALPHA ? 1U : 0U);
}

struct raster *raster_new(struct pool *pool, uint32_t width, uint32_t height, enum raster_type type,
                          unsigned depth)
{
    struct dice dice = {.state = 1};
    struct raster *raster = pool_take(pool, 1, sizeof *raster);
    *raster = (struct raster){
        .pool = pool, .width = width, .height = height, .type = type, .depth = depth};
    raster->samples =
        pool_take(pool, (size_t)width * height, raster_channels(raster) * sizeof(uint16_t));
    if (type == RASTER_INDEXED)
        raster->palette_size = depth < 8 ? 1U << depth : 256;
    for (unsigned i = 0; i < 256 * 4; i++)
        raster->palette[i / 4][i % 4] = (uint8_t)roll(&dice, 256);
    raster_scatter(raster, &dice);
    return raster;
}

void raster_scatter(struct raster *raster, struct dice *dice)
{
    const size_t channels = raster_channels(raster), stride = raster->width * channels;
    const uint32_t range =
        raster->type == RASTER_INDEXED ? raster->palette_size : UINT32_C(1) << raster->depth;
    for (size_t i = 0; i < stride * raster->height; i++) {
        enum {
            FRESH,
            LEFT,
            ABOVE,
            NEAR_LEFT,
            SOURCES
        };
        const uint32_t source = roll(dice, SOURCES);
        const size_t back = source == ABOVE ? stride : channels;
        uint32_t sample =
            source == FRESH || back > i ? roll(dice, range) : raster->samples[i - back];
        if (source == NEAR_LEFT)
            sample = (sample + 2 * range - 2 + roll(dice, 5)) % range;
        raster->samples[i] = (uint16_t)sample;
    }
}

struct raster *raster_any(struct pool *pool, uint32_t max_side, struct dice *dice)
{
    const struct raster_format format = raster_formats[roll(dice, COUNT_OF(raster_formats))];
    const uint32_t width = 1 + roll(dice, max_side);
    const uint32_t height = 1 + roll(dice, max_side);
    struct raster *raster = raster_new(pool, width, height, format.type, format.depth);
    raster->interlaced = roll(dice, 2);
    if (format.type == RASTER_INDEXED) {
        raster->palette_size -= roll(dice, raster->palette_size);
        raster->alpha_count = roll(dice, raster->palette_size + 1);
    } else if (format.type == RASTER_GREY || format.type == RASTER_RGB) {
        raster->keyed = roll(dice, 2);
    }
    raster_scatter(raster, dice);
    if (raster->keyed)
        memcpy(raster->key, raster->samples, raster_channels(raster) * sizeof *raster->key);
    return raster;
}

static void look_up(const struct raster *raster, unsigned index, unsigned rgba[4])
{
    for (unsigned i = 0; i < 3; i++)
        rgba[i] = index < raster->palette_size ? raster->palette[index][i] : 0;
    rgba[3] = index < raster->alpha_count ? raster->palette[index][3] : 255;
}

static void expand(const struct raster *raster, const uint16_t *samples, unsigned rgba[4])
{
    const unsigned channels = raster_channels(raster), top = (1U << raster->depth) - 1;
    const unsigned scale = raster->depth < 8 ? 255 / top : 1;
    for (unsigned i = 0; i < 3; i++)
        rgba[i] = samples[channels >= 3 ? i : 0] * scale;
    rgba[3] = channels % 2 ? top * scale : samples[channels - 1];
    if (raster->keyed && !memcmp(samples, raster->key, channels * sizeof *samples))
        rgba[3] = 0;
}

struct picture *raster_picture(const struct raster *raster)
{
    struct picture *picture =
        picture_new(raster->pool, raster->width, raster->height, raster->depth == 16 ? 16 : 8);
    uint8_t *out = picture->rgba;
    for (size_t i = 0; i < (size_t)raster->width * raster->height; i++) {
        unsigned rgba[4];
        if (raster->type == RASTER_INDEXED)
            look_up(raster, raster->samples[i], rgba);
        else
            expand(raster, raster->samples + i * raster_channels(raster), rgba);
        for (unsigned channel = 0; channel < 4; channel++) {
            if (picture->depth == 16)
                *out++ = (uint8_t)(rgba[channel] >> 8);
            *out++ = (uint8_t)rgba[channel];
        }
    }
    return picture;
}
