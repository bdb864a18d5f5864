#include "suite/decoded.h"

#include <stdlib.h>
#include <string.h>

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

static bool parse_image(const char *bytes, size_t size, struct pixvet_image *image,
                        struct problem *problem)
{
    if (is_pam(bytes, size))
        return parse_pam(bytes, size, image, problem);
    return (is_pnm(bytes, size) ? parse_pnm : parse_png)(bytes, size, image, problem);
}

#define Y4M_MAGIC "YUV4MPEG2 "

static bool starts_with(const char *bytes, size_t size, const char *text)
{
    return size >= strlen(text) && memcmp(bytes, text, strlen(text)) == 0;
}

/* Where the samples start, after the two lines of YUV4MPEG2 if there are any. */
static size_t planes_offset(const char *bytes, size_t size)
{
    size_t offset = 0;
    for (int lines = starts_with(bytes, size, Y4M_MAGIC) ? 2 : 0; lines && offset < size;)
        lines -= bytes[offset++] == '\n';
    return offset;
}

/* A plane of alpha may follow the three, as it does from dwebp. */
static bool shows_planes(const uint8_t *samples, size_t size, const struct pixvet_image *expected,
                         const struct pixvet_image *planes, struct problem *problem)
{
    const size_t pixels = (size_t)planes->width * planes->height;
    struct unlikeness why;
    if (size != planes->size && size != planes->size + pixels)
        return fail(problem,
                    "its output cannot be read: it is no PAM, PPM, PGM or PNG image, and the "
                    "planes would have %zu bytes, not %zu",
                    planes->size, size);
    if (!has_planes(samples, planes, &why))
        return fail(problem, "%s", why.text);
    for (size_t i = 0; planes->size + i < size; i++)
        if (samples[planes->size + i] != expected->pixels[4 * i + 3])
            return fail(problem, "the alpha sample at x %zu, y %zu is %u, not %u",
                        i % planes->width, i / planes->width, samples[planes->size + i],
                        expected->pixels[4 * i + 3]);
    return true;
}

bool shows_image(const char *bytes, size_t size, const struct pixvet_image *expected,
                 struct freedoms freedoms, struct problem *problem)
{
    struct pixvet_image actual = {0};
    if (!parse_image(bytes, size, &actual, problem)) {
        /* Bare planes can start with any bytes, but hardly with these. */
        const bool is_meant_as_image =
            starts_with(bytes, size, "P7\nW") || starts_with(bytes, size, "\x89PNG");
        const size_t offset = planes_offset(bytes, size);
        if (freedoms.planes && !is_meant_as_image)
            return shows_planes((const uint8_t *)bytes + offset, size - offset, expected,
                                freedoms.planes, problem);
        return fail_within(problem, "its output cannot be read");
    }
    freedoms.lacks_alpha = is_pnm(bytes, size);
    struct unlikeness why;
    const bool same = looks_like(&actual, expected, &freedoms, &why);
    free(actual.pixels);
    return same || fail(problem, "%s", why.text);
}
