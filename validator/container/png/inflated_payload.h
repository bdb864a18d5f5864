/* A compressed profile or packet, as the checks of metadata/ take it. */
#ifndef CONTAINER_PNG_INFLATED_PAYLOAD_H
#define CONTAINER_PNG_INFLATED_PAYLOAD_H

#include "container/png/inflated.h"
#include "metadata/payload.h"

static inline struct position locate_in_payload(struct session *session, const void *inflated,
                                                uint64_t index)
{
    return locate_inflated(session, inflated, index);
}

static inline struct payload inflated_payload(struct session *session,
                                              const struct inflated *inflated)
{
    return (struct payload){.session = session,
                            .bytes = inflated->bytes.data,
                            .size = inflated->bytes.size,
                            .offset = inflated->job.stream.offset,
                            .locate = locate_in_payload,
                            .origin = inflated};
}

#endif
