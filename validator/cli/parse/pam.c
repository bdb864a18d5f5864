#include "parse/pam.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"
#include "parse/values.h"

enum {
    WIDTH,
    HEIGHT,
    DEPTH,
    MAXVAL,
    FIELD_COUNT,
    CHANNELS = FIELD_COUNT, /* The planes that TUPLTYPE gives a meaning; any others are ignored. */
    HEADER_SIZE
};
static const struct {
    const char *name;
    uint64_t most;
} fields[FIELD_COUNT] = {
    {"WIDTH", INT32_MAX}, {"HEIGHT", INT32_MAX}, {"DEPTH", UINT16_MAX}, {"MAXVAL", UINT16_MAX}};

bool is_pam(const void *data, size_t size)
{
    return size >= 3 && memcmp(data, "P7\n", 3) == 0;
}

static bool parse_tuple_type(const char *type, uint64_t *header, struct problem *problem)
{
    static const struct {
        const char *name;
        uint64_t colours;
    } types[] = {{"RGB", 3}, {"GRAYSCALE", 1}, {"BLACKANDWHITE", 1}};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (strncmp(type, types[i].name, strlen(types[i].name)) != 0)
            continue;
        /* An unofficial ending, as in RGBA, leaves it to DEPTH. */
        const char *ending = type + strlen(types[i].name);
        const bool has_alpha = strcmp(ending, "_ALPHA") == 0;
        header[CHANNELS] = has_alpha || !*ending ? types[i].colours + has_alpha : 0;
        return true;
    }
    return fail(problem, "PAM TUPLTYPE '%s' is neither grey nor RGB", type);
}

static bool check_header(uint64_t *header, struct problem *problem)
{
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (!header[i])
            return fail(problem, "the PAM header has no %s", fields[i].name);
    }
    if (header[DEPTH] < header[CHANNELS])
        return fail(problem, "PAM DEPTH is %" PRIu64 ", but its TUPLTYPE needs %" PRIu64,
                    header[DEPTH], header[CHANNELS]);
    if (!header[CHANNELS])
        header[CHANNELS] = header[DEPTH];
    return header[CHANNELS] <= 4 ||
           fail(problem, "PAM DEPTH is %" PRIu64 ", and no TUPLTYPE says what the planes are",
                header[DEPTH]);
}

static bool parse_field(const char *name, const char *value, uint64_t *header,
                        struct problem *problem)
{
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (strcmp(name, fields[i].name) == 0)
            return parse_number(value, 1, fields[i].most, &header[i], problem) ||
                   fail_within(problem, "PAM %s", name);
    }
    if (strcmp(name, "TUPLTYPE") != 0)
        return fail(problem, "the PAM header has an unknown line '%s'", name);
    return parse_tuple_type(value, header, problem);
}

static bool parse_header(struct lines *lines, uint64_t *header, struct problem *problem)
{
    for (char *line; (line = lines_next(lines));) {
        if (strcmp(line, "ENDHDR") == 0)
            return check_header(header, problem);
        const char *name = take_word(&line);
        if (!parse_field(name, line, header, problem))
            return false;
    }
    return fail(problem, "the PAM header has no ENDHDR");
}

static bool expand(const uint8_t *raster, const uint64_t *header, struct pixvet_image *image,
                   struct problem *problem)
{
    const bool is_grey = header[CHANNELS] < 3, has_alpha = header[CHANNELS] % 2 == 0;
    /* Which of a tuple's samples gives R, G, B and A; -1 is opaque. */
    const int sources[4] = {0, is_grey ? 0 : 1, is_grey ? 0 : 2,
                            has_alpha ? (int)header[CHANNELS] - 1 : -1};
    const size_t bytes = image->depth / 8;
    const uint32_t maxval = (uint32_t)header[MAXVAL], full = (1u << image->depth) - 1;
    for (uint8_t *out = image->pixels; out < image->pixels + image->size;) {
        for (size_t i = 0; i < 4; i++) {
            const int source = sources[i];
            uint32_t value = maxval;
            if (source >= 0) {
                const uint8_t *sample = raster + (size_t)source * bytes;
                value = bytes == 2 ? 256u * sample[0] + sample[1] : sample[0];
            }
            if (value > maxval)
                return fail(problem, "a PAM sample is %" PRIu32 ", above MAXVAL", value);
            if (maxval != full && value > 0)
                value = (value * full + maxval / 2) / maxval;
            if (bytes == 2)
                *out++ = (uint8_t)(value >> 8);
            *out++ = (uint8_t)value;
        }
        raster += header[DEPTH] * bytes;
    }
    return true;
}

bool parse_pam(const void *data, size_t size, struct pixvet_image *image, struct problem *problem)
{
    if (!is_pam(data, size))
        return fail(problem, "it does not start with P7, as a PAM file does");
    uint64_t header[HEADER_SIZE] = {0};
    struct lines lines = {.next = (const char *)data + 3, .remaining = size - 3};
    const bool parsed = parse_header(&lines, header, problem);
    lines_close(&lines);
    if (!parsed)
        return false;

    const size_t bytes = header[MAXVAL] > UINT8_MAX ? 2 : 1, tuple = (size_t)header[DEPTH] * bytes;
    const uint64_t count = header[WIDTH] * header[HEIGHT];
    if (saturating_multiply(count, tuple) != lines.remaining)
        return fail(problem, "the PAM raster has %zu bytes, for %" PRIu64 " pixels of %zu each",
                    lines.remaining, count, tuple);
    *image = (struct pixvet_image){.width = (uint32_t)header[WIDTH],
                                   .height = (uint32_t)header[HEIGHT],
                                   .depth = 8 * (unsigned)bytes,
                                   .pixels = heap_array((size_t)count, 4 * bytes),
                                   .size = (size_t)count * 4 * bytes};
    if (expand((const uint8_t *)lines.next, header, image, problem))
        return true;
    free(image->pixels);
    image->pixels = NULL;
    return false;
}
