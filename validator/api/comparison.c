#include "api/comparison.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/findings.h"

struct job at_full_depth(const struct job *job)
{
    struct job full = *job;
    if (!job->canvas.pixels)
        full.canvas.depth = job->kind == JOB_PNG && job->png.bit_depth == 16 ? 16 : 8;
    return full;
}

struct answer run_into(struct session *session, const struct engine *engine, const struct job *job,
                       struct buffer *output)
{
    struct job redirected = *job;
    if (job->kind == JOB_INFLATE) {
        redirected.inflate.output = output;
    } else {
        redirected.canvas = output->data ? job->canvas : (struct canvas){0};
        redirected.canvas.pixels = output->data;
        output->size = (size_t)canvas_size(job);
    }
    struct answer answer = {0};
    answer.outcome = engine->run(session, &redirected, &answer.facts);
    answer.usage = session->usage;
    answer.bytes = output->data;
    answer.size = output->size;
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

static bool bytes_agree(const struct job *job, const struct answer *reference,
                        const struct answer *fast, char *difference)
{
    if (reference->size != fast->size)
        return differ(difference, "the reference gives %zu bytes, the fast engine %zu",
                      reference->size, fast->size);
    if (!reference->bytes || !fast->bytes || memcmp(reference->bytes, fast->bytes, fast->size) == 0)
        return true;

    size_t at = 0;
    while (reference->bytes[at] == fast->bytes[at])
        at++;
    const size_t size = pixel_size_of(job);
    if (size == 0)
        return differ(difference, "%s byte %zu is %02x in the reference, %02x in the fast engine",
                      job->canvas.planes ? "the planes'" : "inflated", at, reference->bytes[at],
                      fast->bytes[at]);
    const size_t pixel = at / size;
    const int digits = 2 * (int)size;
    return differ(difference,
                  "the pixel at row %zu, column %zu is %0*" PRIx64 " in the reference, %0*" PRIx64
                  " in the fast engine",
                  pixel / job->width, pixel % job->width, digits,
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

bool answers_agree(const struct job *job, const struct answer *reference, const struct answer *fast,
                   char difference[MESSAGE_SIZE])
{
    if (reference->outcome == OUTCOME_LIMIT || fast->outcome == OUTCOME_LIMIT)
        return true;
    if (reference->outcome != fast->outcome)
        return differ(difference, "the reference calls the stream %s, the fast engine %s",
                      outcome_name(reference->outcome), outcome_name(fast->outcome));
    if (!pixels_survive(reference->outcome))
        return true;
    return bytes_agree(job, reference, fast, difference) &&
           facts_agree(&reference->facts, &fast->facts, difference) &&
           (fast->outcome != OUTCOME_CLEAN ||
            charges_agree(&reference->usage, &fast->usage, difference));
}
