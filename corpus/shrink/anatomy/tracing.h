/* Following the reference through a file, within bounds that suit a look at its structure. */
#ifndef CORPUS_SHRINK_ANATOMY_TRACING_H
#define CORPUS_SHRINK_ANATOMY_TRACING_H

#include "chunk_file.h"

#include <pixvet/pixvet.h>

enum {
    ANATOMY_MAX_PIXELS = 1 << 24 /* No larger image is taken apart. */
};

/* It stops soon after most_events. */
void trace_file(struct byte_run file, enum pixvet_trace_level level, uint64_t most_events,
                pixvet_trace_fn *follow, void *user);

static inline bool event_is(const struct pixvet_trace_event *event, enum pixvet_trace_kind kind,
                            const char *name)
{
    return event->kind == kind && !strcmp(event->name, name);
}

static inline bool is_field(const struct pixvet_trace_event *event, const char *name)
{
    return event_is(event, PIXVET_TRACE_FIELD, name);
}

#endif
