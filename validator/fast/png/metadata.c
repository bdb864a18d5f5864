/* Inflating text and profiles. */
#include "core/budget.h"
#include "fast/fast.h"
#include "fast/png/inflater.h"

static enum outcome collect(struct session *session, struct inflater *inflater,
                            struct buffer *inflated)
{
    while (fast_inflate_more(inflater)) {
        if (!append_metadata(session, inflated, inflater->unread, inflater->fresh))
            return OUTCOME_LIMIT;
        inflater->unread = inflater->out;
    }
    return fast_inflater_outcome(inflater);
}

enum outcome fast_inflate(struct session *session, const struct job *job)
{
    const uint64_t likely_size = 3 * job->stream.remaining;
    struct inflater *inflater = fast_open_inflater(session, &job->stream, likely_size, 0);
    if (!inflater)
        return OUTCOME_LIMIT;
    const enum outcome outcome = collect(session, inflater, job->inflate.output);
    release(session, inflater);
    return outcome;
}
