#include "fuzz-targets/support/trace_check.h"

#include <inttypes.h>

#include "fuzz-targets/support/harness.h"

static void require_printable(const char *text)
{
    for (const char *c = text; c && *c; c++)
        require(*c >= ' ' && *c <= '~', "byte %02x is in the text \"%s\"", (uint8_t)*c, text);
}

static void require_within(const char *what, int64_t offset, int bit, uint64_t file_size)
{
    require(offset == PIXVET_NONE || ((uint64_t)offset <= file_size && bit >= 0 && bit < 8),
            "%s is at byte %" PRId64 " bit %d, outside the file", what, offset, bit);
}

void check_finding(const struct pixvet_finding *finding, uint64_t file_size)
{
    require(finding->message[0], "%s has no message", finding->rule->id);
    require_printable(finding->message);
    require_printable(finding->chunk);
    require_within(finding->rule->id, finding->offset, finding->bit, file_size);
}

void check_trace_event(void *trace_check, const struct pixvet_trace_event *event)
{
    struct trace_check *check = trace_check;
    if (event->kind == PIXVET_TRACE_END)
        check->depth--;
    require(event->depth == check->depth && check->depth >= 0,
            "a trace event has depth %d inside %d structures", event->depth, check->depth);
    if (event->kind == PIXVET_TRACE_CHUNK || event->kind == PIXVET_TRACE_GROUP)
        check->depth++;
    if (event->kind == PIXVET_TRACE_FINDING)
        check_finding(event->finding, check->file_size);
    else if (event->kind != PIXVET_TRACE_END)
        require_within(event->name, event->offset, event->bit, check->file_size);
    require_printable(event->name);
    require_printable(event->text);
}
