/* The alpha samples of a lossy image (RFC 9649 2.7.1.2): raw or coded as VP8L, and then filtered.
 */
#include "core/cancel.h"
#include "reference/reference.h"

enum filtering_method {
    FILTER_NONE,
    FILTER_HORIZONTAL,
    FILTER_VERTICAL,
    FILTER_GRADIENT,
};

static int clip(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

/* `sample` is that of x, y. Along the top and down the left, all three methods predict alike. */
static int predictor(enum filtering_method method, const uint8_t *sample, uint32_t x, uint32_t y,
                     ptrdiff_t width)
{
    if (y == 0)
        return x == 0 ? 0 : sample[-1];
    if (x == 0)
        return sample[-width];
    const int a = sample[-1], b = sample[-width], c = sample[-width - 1];
    return method == FILTER_HORIZONTAL ? a : method == FILTER_VERTICAL ? b : clip(a + b - c);
}

/* Sums wrap at 256. */
static void undo_filter(struct session *session, const struct job *job)
{
    const enum filtering_method method = job->alpha.filter;
    uint8_t *sample = job->canvas.pixels;
    for (uint32_t y = 0; y < job->height && may_go_on(session, job->width); y++)
        for (uint32_t x = 0; x < job->width; x++, sample++)
            *sample = (uint8_t)(*sample + predictor(method, sample, x, y, (ptrdiff_t)job->width));
}

/* The walk has seen to it that the bytes are there. */
static void copy_raw_samples(struct session *session, const struct job *job)
{
    for (uint64_t y = 0; y < job->height && may_go_on(session, job->width); y++)
        input_copy(session, job->stream.offset + y * job->width,
                   job->canvas.pixels + y * job->width, job->width);
}

/* Any byte is a legal sample under any filter, so a check needs none of them. */
enum outcome reference_decode_alpha(struct session *session, const struct job *job,
                                    struct facts *facts)
{
    enum outcome outcome = OUTCOME_CLEAN;
    if (job->alpha.coded)
        outcome = reference_decode_vp8l(session, job, facts);
    else if (job->canvas.pixels)
        copy_raw_samples(session, job);
    if (job->canvas.pixels && pixels_survive(outcome) && job->alpha.filter != FILTER_NONE)
        undo_filter(session, job);
    return halted(session) ? OUTCOME_LIMIT : outcome;
}
