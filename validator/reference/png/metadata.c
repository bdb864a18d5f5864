/* Compressed text and profiles (PNG 10.3). */
#include "core/budget.h"
#include "reference/reference.h"
#include "reference/deflate/zlib_stream.h"

struct collector {
    struct byte_sink sink;
    struct bit_reader in;
    struct buffer *inflated;
};

static void collect(struct byte_sink *sink, const uint8_t *bytes, unsigned count,
                    struct position at)
{
    struct collector *collector = (struct collector *)sink;
    (void)at;
    if (!append_metadata(collector->in.session, collector->inflated, bytes, count))
        stop_at_limit(&collector->in);
}

enum outcome reference_inflate(struct session *session, const struct inflate_job *job,
                               struct buffer *inflated)
{
    struct collector collector = {.sink = {.take = collect}, .inflated = inflated};
    open_bit_reader(&collector.in, session, job->stream, RULE_ZLIB_HEADER_TRUNCATED);
    read_zlib_stream(&collector.in, &collector.sink, job->trailing_rule);
    return final_outcome(&collector.in);
}

struct seeker {
    struct byte_sink sink;
    struct bit_reader in;
    uint64_t bytes_to_pass;
    struct position found;
};

static void seek(struct byte_sink *sink, const uint8_t *bytes, unsigned count, struct position at)
{
    struct seeker *seeker = (struct seeker *)sink;
    (void)bytes;
    if (seeker->bytes_to_pass < count) {
        seeker->found = at;
        seeker->in.stopped = true;
    } else {
        seeker->bytes_to_pass -= count;
    }
}

struct position reference_locate(struct session *session, const struct inflate_job *job,
                                 uint64_t index)
{
    /* The stream has been reported and traced once already. */
    const bool muted = session->muted;
    const int trace_level = session->trace.level;
    session->muted = true;
    session->trace.level = 0;

    struct seeker seeker = {
        .sink = {.take = seek}, .bytes_to_pass = index, .found = at_byte(job->stream.offset)};
    open_bit_reader(&seeker.in, session, job->stream, RULE_ZLIB_HEADER_TRUNCATED);
    read_zlib_stream(&seeker.in, &seeker.sink, job->trailing_rule);

    session->muted = muted;
    session->trace.level = trace_level;
    return seeker.found;
}
