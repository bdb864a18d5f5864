#include "api/comparison.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/findings.h"

struct image_job png_image_job(const struct png_job *job)
{
    struct image_job image = {job, NULL, &job->stream, job->width, job->height, job->canvas};
    if (!image.canvas.pixels)
        image.canvas.depth = job->bit_depth == 16 ? 16 : 8;
    return image;
}

struct image_job vp8l_image_job(const struct vp8l_job *job)
{
    struct image_job image = {NULL, job, &job->stream, job->width, job->height, job->canvas};
    image.canvas.depth = 8;
    return image;
}

struct answer run_image(struct session *session, const struct engine *engine,
                        const struct image_job *job, uint8_t *pixels)
{
    struct canvas canvas = pixels ? job->canvas : (struct canvas){0};
    canvas.pixels = pixels;
    struct answer answer = {.bytes = pixels};
    answer.size = (size_t)job->width * job->height * (job->canvas.depth / 2);
    if (job->png) {
        struct png_job png = *job->png;
        png.canvas = canvas;
        answer.outcome = engine->decode_png(session, &png, &answer.facts);
    } else {
        struct vp8l_job vp8l = *job->vp8l;
        vp8l.canvas = canvas;
        answer.outcome = engine->decode_vp8l(session, &vp8l, &answer.facts);
    }
    answer.usage = session->usage;
    return answer;
}

const char *outcome_name(enum outcome outcome)
{
    static const char *const names[] = {"clean", "irregular", "failed", "limit"};
    return names[outcome];
}

PRINTF_LIKE(2, 3)
static bool differ(char *difference, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(difference, MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    return false;
}

static uint64_t big_endian(const uint8_t *bytes, size_t count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static bool bytes_agree(const struct answer *reference, const struct answer *fast,
                        struct pixel_layout layout, char *difference)
{
    if (reference->size != fast->size)
        return differ(difference, "the reference gives %zu bytes, the fast engine %zu",
                      reference->size, fast->size);
    if (!reference->bytes || !fast->bytes || memcmp(reference->bytes, fast->bytes, fast->size) == 0)
        return true;

    size_t at = 0;
    while (reference->bytes[at] == fast->bytes[at])
        at++;
    if (layout.width == 0)
        return differ(difference,
                      "inflated byte %zu is %02x in the reference, %02x in the fast engine", at,
                      reference->bytes[at], fast->bytes[at]);
    const size_t size = layout.depth / 2, pixel = at / size;
    const int digits = (int)layout.depth;
    return differ(difference,
                  "the pixel at row %zu, column %zu is %0*" PRIx64 " in the reference, %0*" PRIx64
                  " in the fast engine",
                  pixel / layout.width, pixel % layout.width, digits,
                  big_endian(reference->bytes + pixel * size, size), digits,
                  big_endian(fast->bytes + pixel * size, size));
}

static bool facts_agree(const struct facts *reference, const struct facts *fast, char *difference)
{
    if (reference->any_transparency != fast->any_transparency)
        return differ(difference, "only the %s engine finds transparency",
                      fast->any_transparency ? "fast" : "reference");
    for (unsigned index = 0; index < 256; index++)
        if (reference->indices_used[index] != fast->indices_used[index])
            return differ(difference, "only the %s engine finds palette index %u in use",
                          fast->indices_used[index] ? "fast" : "reference", index);
    return true;
}

/* A clean stream is not run again, so the fast engine's charges stand in for the reference's. */
static bool charges_agree(const struct usage *reference, const struct usage *fast, char *difference)
{
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        if (reference->charged[limit] != fast->charged[limit])
            return differ(difference,
                          "the reference charges %" PRIu64 " to a limit, the fast engine %" PRIu64,
                          reference->charged[limit], fast->charged[limit]);
    return true;
}

bool answers_agree(const struct answer *reference, const struct answer *fast,
                   struct pixel_layout layout, char difference[MESSAGE_SIZE])
{
    if (reference->outcome == OUTCOME_LIMIT || fast->outcome == OUTCOME_LIMIT)
        return true;
    if (reference->outcome != fast->outcome)
        return differ(difference, "the reference calls the stream %s, the fast engine %s",
                      outcome_name(reference->outcome), outcome_name(fast->outcome));
    if (!pixels_survive(reference->outcome))
        return true;
    return bytes_agree(reference, fast, layout, difference) &&
           facts_agree(&reference->facts, &fast->facts, difference) &&
           (fast->outcome != OUTCOME_CLEAN ||
            charges_agree(&reference->usage, &fast->usage, difference));
}
