#include "common/pixels.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

struct pixel {
    unsigned samples[4];
};

unsigned wide_sample(const struct pixvet_image *image, size_t index)
{
    const uint8_t *sample = image->pixels + index * (image->depth / 8);
    return 256u * sample[0] + sample[image->depth == 16];
}

/* depth is the image's own, or 16. */
static struct pixel pixel_at(const struct pixvet_image *image, size_t index, unsigned depth)
{
    struct pixel pixel;
    for (size_t i = 0; i < 4; i++)
        pixel.samples[i] = wide_sample(image, 4 * index + i) >> (16 - depth);
    return pixel;
}

static void describe(struct difference *difference, struct pixel actual, struct pixel expected,
                     uint64_t count, unsigned depth)
{
    const unsigned *a = actual.samples, *e = expected.samples;
    snprintf(difference->text, sizeof difference->text,
             "the pixel at x %" PRId64 ", y %" PRId64 " is %sRGBA %u %u %u %u, not %u %u %u %u; "
             "%" PRIu64 " %s",
             difference->column, difference->row, depth == 16 ? "16-bit " : "", a[0], a[1], a[2],
             a[3], e[0], e[1], e[2], e[3], count, count == 1 ? "pixel differs" : "pixels differ");
}

bool same_size(uint32_t width, uint32_t height, uint32_t expected_width, uint32_t expected_height,
               struct difference *difference)
{
    if (width == expected_width && height == expected_height)
        return true;
    difference->row = difference->column = PIXVET_NONE;
    snprintf(difference->text, sizeof difference->text,
             "the image is %" PRIu32 "x%" PRIu32 ", not %" PRIu32 "x%" PRIu32, width, height,
             expected_width, expected_height);
    return false;
}

bool same_pixels(const struct pixvet_image *actual, const struct pixvet_image *expected,
                 struct difference *difference)
{
    if (!same_size(actual->width, actual->height, expected->width, expected->height, difference))
        return false;
    if (actual->depth == expected->depth &&
        memcmp(actual->pixels, expected->pixels, actual->size) == 0)
        return true;

    const unsigned depth = actual->depth > expected->depth ? actual->depth : expected->depth;
    size_t first = 0, count = 0;
    for (size_t i = 0; i < (size_t)actual->width * actual->height; i++) {
        const struct pixel a = pixel_at(actual, i, depth), e = pixel_at(expected, i, depth);
        if (memcmp(&a, &e, sizeof a) != 0 && count++ == 0)
            first = i;
    }
    if (count == 0)
        return true;
    difference->row = (int64_t)(first / actual->width);
    difference->column = (int64_t)(first % actual->width);
    describe(difference, pixel_at(actual, first, depth), pixel_at(expected, first, depth), count,
             depth);
    return false;
}

const struct pixvet_finding *first_loss(const struct pixvet_report *report)
{
    for (size_t i = 0; i < report->finding_count; i++) {
        if (!pixvet_report_finding(report, i)->rule->pixels_survive)
            return pixvet_report_finding(report, i);
    }
    return NULL;
}

const char *decode_obstacle(enum pixvet_decode_status status)
{
    switch (status) {
    case PIXVET_DECODE_NO_PLANES:
        return "only a lossy WebP image has Y, U and V planes";
    case PIXVET_DECODE_NO_FRAME:
        return "it has no such frame";
    case PIXVET_DECODE_UNDECIDED:
        return "it could not be checked to its end";
    default:
        return "its pixels do not survive the errors in it";
    }
}
