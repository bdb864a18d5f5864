#include "core/trace.h"

#include "core/catalogue.h"
#include "core/escape.h"

static void emit(struct session *session, struct pixvet_trace_event event, struct position at)
{
    event.depth = session->trace.depth;
    event.offset = at.bits < 0 ? PIXVET_NONE : at.bits / 8;
    event.bit = at.bits < 0 ? PIXVET_NONE : (int)(at.bits % 8);
    event.length = at.length ? (int64_t)at.length : PIXVET_NONE;
    session->options.trace(session->options.trace_user, &event);
}

static const struct pixvet_clause *clause_of(enum section section)
{
    return section == NO_SECTION ? NULL : &catalogue_clauses[section];
}

static const struct pixvet_clause *enclosing_clause(const struct session *session)
{
    const int depth = session->trace.depth;
    return depth > 0 && depth <= TRACE_DEPTH ? clause_of(session->trace.sections[depth - 1]) : NULL;
}

static void open_scope(struct session *session, struct pixvet_trace_event event,
                       enum section section, struct position at)
{
    event.clause = clause_of(section);
    emit(session, event, at);
    if (session->trace.depth < TRACE_DEPTH)
        session->trace.sections[session->trace.depth] = section;
    session->trace.depth++;
}

void trace_chunk(struct session *session, enum section section, uint64_t offset, uint64_t size)
{
    if (!tracing(session, PIXVET_TRACE_CHUNKS))
        return;
    const struct pixvet_trace_event event = {
        .kind = PIXVET_TRACE_CHUNK, .name = session->context.chunk, .value = (int64_t)size};
    open_scope(session, event, section, at_bytes(offset, size));
}

void trace_begin(struct session *session, enum pixvet_trace_level level, enum section section,
                 struct position at, const char *name)
{
    if (tracing(session, level))
        open_scope(session, (struct pixvet_trace_event){.kind = PIXVET_TRACE_GROUP, .name = name},
                   section, at);
}

void trace_end(struct session *session, enum pixvet_trace_level level)
{
    if (!tracing(session, level))
        return;
    session->trace.depth--;
    emit(session, (struct pixvet_trace_event){.kind = PIXVET_TRACE_END}, NOWHERE);
}

/* After a halt nothing is read any more, so a field's value and place would be made up. */
static bool traces_fields(const struct session *session, enum pixvet_trace_level level)
{
    return tracing(session, level) && !halted(session);
}

void trace_number(struct session *session, enum pixvet_trace_level level, struct position at,
                  const char *name, int64_t value)
{
    if (!traces_fields(session, level))
        return;
    const struct pixvet_trace_event event = {.kind = PIXVET_TRACE_FIELD,
                                             .name = name,
                                             .value = value,
                                             .clause = enclosing_clause(session)};
    emit(session, event, at);
}

void trace_text(struct session *session, enum pixvet_trace_level level, struct position at,
                const char *name, const uint8_t *bytes, size_t count)
{
    if (!traces_fields(session, level))
        return;
    char text[MESSAGE_SIZE];
    const struct pixvet_trace_event event = {.kind = PIXVET_TRACE_FIELD,
                                             .name = name,
                                             .text = escape_bytes(text, sizeof text, bytes, count),
                                             .clause = enclosing_clause(session)};
    emit(session, event, at);
}

void trace_finding(struct session *session, const struct pixvet_finding *finding)
{
    if (!tracing(session, PIXVET_TRACE_CHUNKS))
        return;
    const struct pixvet_trace_event event = {.kind = PIXVET_TRACE_FINDING,
                                             .name = finding->rule->id,
                                             .text = finding->message,
                                             .clause = finding->rule->clause,
                                             .finding = finding};
    const struct position at =
        finding->offset < 0 ? NOWHERE : at_bit((uint64_t)finding->offset, (unsigned)finding->bit);
    emit(session, event, with_length(at, finding->length < 0 ? 0 : (uint64_t)finding->length));
}
