/* The zlib stream that ends a zTXt, iTXt or iCCP chunk (PNG 10.3). */
#ifndef CONTAINER_PNG_INFLATED_H
#define CONTAINER_PNG_INFLATED_H

#include "core/engine.h"
#include "framing/fields.h"

struct inflated {
    struct job job;
    struct buffer bytes; /* the caller releases its data */
};

/* Inflates the rest of a chunk. False if the bytes are not to be relied on. */
static inline bool inflate_rest(struct cursor *in, enum rule trailing_rule, struct inflated *out)
{
    *out = (struct inflated){
        .job = {.kind = JOB_INFLATE,
                .stream = {.offset = in->offset, .remaining = bytes_left(in)},
                .inflate = {&out->bytes, trailing_rule}},
    };
    in->offset = in->end;
    return pixels_survive(in->session->engine->run(in->session, &out->job, &(struct facts){0}));
}

/* Where an inflated byte came from; the start of the stream if that cannot be said. */
static inline struct position locate_inflated(struct session *session,
                                              const struct inflated *inflated, uint64_t index)
{
    return session->engine->locate && index < inflated->bytes.size
               ? session->engine->locate(session, &inflated->job, index)
               : at_byte(inflated->job.stream.offset);
}

#endif
