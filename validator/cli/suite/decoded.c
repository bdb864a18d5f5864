#include "suite/decoded.h"

#include <stdlib.h>

#include "common/heap.h"
#include "common/pixels.h"
#include "parse/pam.h"
#include "suite/pnm.h"

static bool parse_png(const char *bytes, size_t size, struct pixvet_image *image,
                      struct problem *problem)
{
    const struct pixvet_input input = pixvet_input_memory(bytes, size);
    const struct pixvet_report *report;
    struct pixvet_image *decoded;
    const enum pixvet_decode_status status =
        pixvet_decode(&input, NULL, PIXVET_STILL_IMAGE, 0, &decoded, &report);
    const bool is_png = report->format == PIXVET_FORMAT_PNG;
    if (!is_png) {
        fail(problem, "it is not PAM, binary PPM or PGM, or PNG");
    } else if (!decoded) {
        fail(problem, "%s", decode_obstacle(status));
    } else {
        *image = *decoded;
        image->pixels = (uint8_t *)heap_copy((const char *)decoded->pixels, decoded->size);
    }
    pixvet_image_free(decoded);
    pixvet_report_free(report);
    return is_png && status == PIXVET_DECODED;
}

/* The expected image, at the depth of the actual one and with the freedoms that its form allows. */
static struct pixvet_image fair_expectation(const struct pixvet_image *expected,
                                            const struct pixvet_image *actual, bool has_alpha)
{
    struct pixvet_image fair = *actual;
    uint8_t *out = fair.pixels = heap_array(fair.size, 1);
    for (size_t i = 0; out < fair.pixels + fair.size; i++) {
        const unsigned sample = wide_sample(i % 4 == 3 && !has_alpha ? actual : expected, i);
        if (fair.depth == 16) {
            *out++ = (uint8_t)(sample >> 8);
            *out++ = (uint8_t)sample;
        } else {
            *out++ =
                (uint8_t)(actual->pixels[i] == sample >> 8 ? sample >> 8 : (sample + 128) / 257);
        }
    }
    return fair;
}

static bool parse_image(const char *bytes, size_t size, struct pixvet_image *image,
                        struct problem *problem)
{
    if (is_pam(bytes, size))
        return parse_pam(bytes, size, image, problem);
    return (is_pnm(bytes, size) ? parse_pnm : parse_png)(bytes, size, image, problem);
}

bool shows_image(const char *bytes, size_t size, const struct pixvet_image *expected,
                 struct problem *problem)
{
    struct pixvet_image actual = {0}, fair = {0};
    if (!parse_image(bytes, size, &actual, problem))
        return fail_within(problem, "its output cannot be read");
    if (actual.width == expected->width && actual.height == expected->height)
        fair = fair_expectation(expected, &actual, !is_pnm(bytes, size));
    struct difference difference;
    const bool same = same_pixels(&actual, fair.pixels ? &fair : expected, &difference);
    free(actual.pixels);
    free(fair.pixels);
    return same || fail(problem, "%s", difference.text);
}
