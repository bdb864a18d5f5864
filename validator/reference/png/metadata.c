/* Compressed text and profiles (PNG 10.3). */
#include "core/budget.h"
#include "core/checkpoint.h"
#include "reference/deflate/zlib_stream.h"
#include "reference/reference.h"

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

enum outcome reference_inflate(struct session *session, const struct job *job)
{
    struct collector collector = {.sink = {.take = collect}, .inflated = job->inflate.output};
    open_bit_reader(&collector.in, session, job->stream, RULE_ZLIB_HEADER_TRUNCATED);
    read_zlib_stream(&collector.in, &collector.sink, job->inflate.trailing_rule);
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

struct position reference_locate(struct session *session, const struct job *job, uint64_t index)
{
    /* The stream has been reported and traced once already. */
    const struct checkpoint start = take_silent_checkpoint(session);

    struct seeker seeker = {
        .sink = {.take = seek}, .bytes_to_pass = index, .found = at_byte(job->stream.offset)};
    open_bit_reader(&seeker.in, session, job->stream, RULE_ZLIB_HEADER_TRUNCATED);
    read_zlib_stream(&seeker.in, &seeker.sink, job->inflate.trailing_rule);

    resume(session, &start);
    return seeker.found;
}
