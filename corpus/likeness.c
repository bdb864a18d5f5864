#include "likeness.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALPHA = 3,
    FULL = 65535,
    STEP = 257, /* A 255th of that. */
};

/* On the scale of 16 bits. */
struct pixel {
    int32_t of[4];
};

static struct pixel pixel_at(const struct pixvet_image *image, size_t index)
{
    struct pixel pixel;
    const size_t size = image->depth / 8;
    const uint8_t *sample = image->pixels + index * 4 * size;
    for (size_t i = 0; i < 4; i++, sample += size)
        pixel.of[i] = 256 * sample[0] + sample[size - 1];
    return pixel;
}

static bool is_same_sample(int32_t actual, int32_t expected, unsigned depth)
{
    return depth == 16
               ? actual == expected
               : actual / STEP == expected / 256 || actual / STEP == (expected + 128) / STEP;
}

/* ---- Lossy colours ---- */

struct span {
    int lowest, highest;
};

/* Of the chroma samples that surround a pixel, less 128. */
static struct span chroma_span(const struct pixvet_image *planes, size_t plane, size_t x, size_t y)
{
    const size_t width = (planes->width + 1) / 2, height = (planes->height + 1) / 2;
    const uint8_t *samples =
        planes->pixels + (size_t)planes->width * planes->height + plane * width * height;
    struct span span = {127, -128};
    for (size_t row = y ? (y - 1) / 2 : 0; row <= (y + 1) / 2 && row < height; row++) {
        for (size_t column = x ? (x - 1) / 2 : 0; column <= (x + 1) / 2 && column < width;
             column++) {
            const int sample = samples[row * width + column] - 128;
            span.lowest = sample < span.lowest ? sample : span.lowest;
            span.highest = sample > span.highest ? sample : span.highest;
        }
    }
    return span;
}

static int from_thousandths(int value)
{
    return value < 0 ? 0 : value > 255000 ? 255 : (value + 500) / 1000;
}

static bool comes_from_planes(struct pixel actual, const struct pixvet_image *planes, size_t index)
{
    const size_t x = index % planes->width, y = index / planes->width;
    const struct span u = chroma_span(planes, 0, x, y), v = chroma_span(planes, 1, x, y);
    const int luma = 1164 * (planes->pixels[index] - 16);
    const struct span added[3] = {
        {1596 * v.lowest, 1596 * v.highest},
        {-392 * u.highest - 813 * v.highest, -392 * u.lowest - 813 * v.lowest},
        {2017 * u.lowest, 2017 * u.highest},
    };
    for (size_t i = 0; i < 3; i++)
        if (actual.of[i] < (from_thousandths(luma + added[i].lowest) - LOSSY_TOLERANCE) * STEP ||
            actual.of[i] > (from_thousandths(luma + added[i].highest) + LOSSY_TOLERANCE) * STEP)
            return false;
    return true;
}

static bool is_clipped(struct pixel pixel)
{
    for (size_t i = 0; i < 3; i++)
        if (pixel.of[i] == 0 || pixel.of[i] == FULL)
            return true;
    return false;
}

static int32_t luma_of(struct pixel pixel)
{
    return (299 * pixel.of[0] + 587 * pixel.of[1] + 114 * pixel.of[2]) / 1000;
}

/* ---- One pixel ---- */

/* A colour counts for as much as it shows. */
static bool shows_alike(int32_t actual, int32_t expected, int32_t alpha, int64_t tolerance)
{
    return (int64_t)abs(actual - expected) * alpha <= tolerance * FULL;
}

static bool is_fair_blend(struct pixel actual, struct pixel expected,
                          const struct freedoms *freedoms)
{
    const int64_t tolerance = STEP * (BLEND_TOLERANCE + (int64_t)(freedoms->frame / 4 % FULL));
    const int32_t alpha = expected.of[ALPHA];
    if (!freedoms->lacks_alpha && !shows_alike(actual.of[ALPHA], alpha, FULL, tolerance))
        return false;
    if (freedoms->lossy && freedoms->frame && !freedoms->has_no_mixed_colors)
        return true;
    if (freedoms->lossy)
        return is_clipped(actual) || is_clipped(expected) ||
               shows_alike(luma_of(actual), luma_of(expected), alpha,
                           tolerance + (int64_t)LOSSY_TOLERANCE * STEP);
    for (size_t i = 0; i < 3; i++)
        if (!shows_alike(actual.of[i], expected.of[i], alpha, tolerance))
            return false;
    return true;
}

static bool is_fair(const struct pixvet_image *actual, const struct pixvet_image *expected,
                    const struct freedoms *freedoms, size_t index)
{
    const struct pixel a = pixel_at(actual, index), e = pixel_at(expected, index);
    /* Nothing has been blended in the first frame. */
    if (freedoms->composited && (freedoms->frame || !e.of[ALPHA]))
        return is_fair_blend(a, e, freedoms);
    if (!freedoms->lacks_alpha && !is_same_sample(a.of[ALPHA], e.of[ALPHA], actual->depth))
        return false;
    if (freedoms->lossy)
        return freedoms->planes ? comes_from_planes(a, freedoms->planes, index)
                                : is_fair_blend(a, e, freedoms);
    for (size_t i = 0; i < 3; i++)
        if (!is_same_sample(a.of[i], e.of[i], actual->depth))
            return false;
    return true;
}

/* ---- Whole images ---- */

static void describe(const struct pixvet_image *actual, const struct pixvet_image *expected,
                     size_t index, size_t count, struct unlikeness *why)
{
    const struct pixel pixels[2] = {pixel_at(actual, index), pixel_at(expected, index)};
    bool wide = expected->depth == 16;
    for (size_t i = 0; i < 4; i++)
        wide |= pixels[0].of[i] % STEP != 0;
    unsigned shown[8];
    for (size_t i = 0; i < 8; i++)
        shown[i] = (unsigned)pixels[i / 4].of[i % 4] / (wide ? 1U : STEP);
    snprintf(why->text, sizeof why->text,
             "the pixel at x %zu, y %zu is %sRGBA %u %u %u %u, not %u %u %u %u; %zu %s",
             index % actual->width, index / actual->width, wide ? "16-bit " : "", shown[0],
             shown[1], shown[2], shown[3], shown[4], shown[5], shown[6], shown[7], count,
             count == 1 ? "pixel differs" : "pixels differ");
}

bool looks_like(const struct pixvet_image *actual, const struct pixvet_image *expected,
                const struct freedoms *freedoms, struct unlikeness *why)
{
    if (actual->width != expected->width || actual->height != expected->height) {
        snprintf(why->text, sizeof why->text,
                 "the image is %" PRIu32 "x%" PRIu32 ", not %" PRIu32 "x%" PRIu32, actual->width,
                 actual->height, expected->width, expected->height);
        return false;
    }
    if (actual->depth == expected->depth &&
        !memcmp(actual->pixels, expected->pixels, expected->size))
        return true;
    size_t first = 0, count = 0;
    for (size_t i = 0; i < (size_t)expected->width * expected->height; i++)
        if (!is_fair(actual, expected, freedoms, i) && count++ == 0)
            first = i;
    if (count)
        describe(actual, expected, first, count, why);
    return count == 0;
}

bool has_planes(const uint8_t *actual, const struct pixvet_image *expected, struct unlikeness *why)
{
    size_t first = 0, count = 0;
    for (size_t i = 0; i < expected->size; i++)
        if (actual[i] != expected->pixels[i] && count++ == 0)
            first = i;
    if (!count)
        return true;
    const size_t luma = (size_t)expected->width * expected->height;
    const size_t chroma = (expected->size - luma) / 2;
    const size_t plane = (size_t)(first >= luma) + (first >= luma + chroma);
    const size_t index = plane ? first - luma - (plane - 1) * chroma : first;
    const size_t width = plane ? (expected->width + 1) / 2 : expected->width;
    snprintf(why->text, sizeof why->text, "the %c sample at x %zu, y %zu is %u, not %u; %zu %s",
             "YUV"[plane], index % width, index / width, actual[first], expected->pixels[first],
             count, count == 1 ? "sample differs" : "samples differ");
    return false;
}
