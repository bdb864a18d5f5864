/* Telling a caller what is being read. Events above the session's trace level cost one test. */
#ifndef CORE_TRACE_H
#define CORE_TRACE_H

#include "core/session.h"

static inline bool tracing(const struct session *session, enum pixvet_trace_level level)
{
    return session->trace.level >= (int)level;
}

/* Opens the chunk of session->context, of size bytes with its framing. Close it with trace_end. */
void trace_chunk(struct session *session, enum section section, uint64_t offset, uint64_t size);

/* Opens a structure. Fields inside it cite its section. */
void trace_begin(struct session *session, enum pixvet_trace_level level, enum section section,
                 struct position at, const char *name);
void trace_end(struct session *session, enum pixvet_trace_level level);

void trace_number(struct session *session, enum pixvet_trace_level level, struct position at,
                  const char *name, int64_t value);

/* Bytes from the file; they are escaped, and shortened if long. */
void trace_text(struct session *session, enum pixvet_trace_level level, struct position at,
                const char *name, const uint8_t *bytes, size_t count);

void trace_finding(struct session *session, const struct pixvet_finding *finding);

#endif
