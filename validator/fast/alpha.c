/* An ALPH chunk (RFC 9649 2.7.1.2): its samples, raw or coded, and then their filter undone. */
#include "core/cancel.h"
#include "fast/fast.h"
#include "fast/words.h"

enum alpha_filter {
    NO_FILTER,
    HORIZONTAL,
    VERTICAL,
    GRADIENT,
};

static void add_left(uint8_t *row, size_t width, uint8_t left)
{
    for (size_t x = 0; x < width; x++)
        row[x] = left = (uint8_t)(row[x] + left);
}

static void add_above(uint8_t *restrict row, const uint8_t *restrict above, size_t width)
{
    for (size_t x = 0; x < width; x++)
        row[x] = (uint8_t)(row[x] + above[x]);
}

/* The first pixel is predicted from above alone, which is what equal left and corner give. */
static void add_gradient(uint8_t *restrict row, const uint8_t *restrict above, size_t width)
{
    int left = 0, corner = 0;
    for (size_t x = 0; x < width; corner = above[x++]) {
        int prediction = left + (above[x] - corner);
        if (RARELY(prediction & ~255))
            prediction = prediction < 0 ? 0 : 255;
        left = row[x] = (uint8_t)(row[x] + prediction);
    }
}

static bool unfilter(struct session *session, const struct job *job)
{
    const size_t width = job->width;
    uint8_t *row = job->canvas.pixels;
    add_left(row, width, 0);
    for (size_t y = 1; y < job->height && may_go_on(session, width); y++) {
        const uint8_t *above = row;
        row += width;
        if (job->alpha.filter == HORIZONTAL)
            add_left(row, width, above[0]);
        else if (job->alpha.filter == VERTICAL)
            add_above(row, above, width);
        else
            add_gradient(row, above, width);
    }
    return !halted(session);
}

/* The walk has checked that the chunk is long enough. */
static enum outcome copy_raw_samples(struct session *session, const struct job *job)
{
    const size_t size = job->canvas.pixels ? (size_t)job->width * job->height : 0;
    for (size_t done = 0, count; done < size; done += count) {
        const uint8_t *bytes = input_span(session, job->stream.offset + done,
                                          smaller_size(size - done, WORK_BETWEEN_POLLS), &count);
        if (!bytes || !may_go_on(session, count))
            return OUTCOME_LIMIT;
        memcpy(job->canvas.pixels + done, bytes, count);
    }
    return OUTCOME_CLEAN;
}

enum outcome fast_decode_alpha(struct session *session, const struct job *job, struct facts *facts)
{
    const enum outcome outcome =
        job->alpha.coded ? fast_decode_vp8l(session, job, facts) : copy_raw_samples(session, job);
    const bool is_filtered = job->canvas.pixels && job->alpha.filter != NO_FILTER;
    if (pixels_survive(outcome) && is_filtered && !unfilter(session, job))
        return OUTCOME_LIMIT;
    return outcome;
}
