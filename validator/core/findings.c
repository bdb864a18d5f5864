#include "core/findings.h"

#include <stdio.h>
#include <string.h>

#include "core/catalogue.h"
#include "core/report.h"
#include "core/trace.h"

PRINTF_LIKE(5, 0)
static void compose(const struct session *session, struct stored_finding *stored, enum rule rule,
                    struct position at, const char *format, va_list arguments)
{
    const struct context *context = &session->context;
    stored->finding = (struct pixvet_finding){
        .rule = &catalogue_rules[rule],
        .offset = at.bits < 0 ? PIXVET_NONE : at.bits / 8,
        .bit = at.bits < 0 ? PIXVET_NONE : (int)(at.bits % 8),
        .image = context->image,
        .frame = context->frame,
        .pass = context->pass,
        .row = context->row,
        .column = context->column,
        .length = at.length ? (int64_t)at.length : PIXVET_NONE,
        .partition = context->partition,
        .remedy = catalogue_rules[rule].remedy,
        .macroblock = context->macroblock,
    };
    stored->sequence = session->findings_made;
    memcpy(stored->chunk, context->chunk, sizeof stored->chunk);
    vsnprintf(stored->message, sizeof stored->message, format, arguments);
    link_finding(stored);
}

void add_finding_v(struct session *session, enum rule rule, struct position at, const char *format,
                   va_list arguments)
{
    struct stored_report *report = (struct stored_report *)session->report;
    if (halted(session))
        return;
    session->findings_made++;
    session->pixel_losses +=
        !catalogue_rules[rule].pixels_survive && !catalogue_rules[rule].incomplete;
    if (session->muted)
        return;

    if (!report->counts)
        report->counts = allocate_zeroed(session, RULE_COUNT, sizeof *report->counts);
    if (!report->counts)
        return;
    const bool kept = ++report->counts[rule] <= report->max_findings;
    if (!kept && !tracing(session, PIXVET_TRACE_CHUNKS))
        return;

    struct stored_finding stored;
    compose(session, &stored, rule, at, format, arguments);
    trace_finding(session, &stored.finding);
    if (kept)
        buffer_append(session, &report->findings, &stored, sizeof stored);
}

void add_finding(struct session *session, enum rule rule, struct position at, const char *format,
                 ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_finding_v(session, rule, at, format, arguments);
    va_end(arguments);
}

void add_halt_finding(struct session *session, enum rule rule, const char *format, ...)
{
    struct stored_finding *stored = &((struct stored_report *)session->report)->halt;
    va_list arguments;
    va_start(arguments, format);
    compose(session, stored, rule, NOWHERE, format, arguments);
    va_end(arguments);
    trace_finding(session, &stored->finding);
}

void set_chunk_context(struct session *session, const uint8_t type[4])
{
    escape_bytes(session->context.chunk, sizeof session->context.chunk, type, type ? 4 : 0);
}
