#include "metadata/payload.h"

#include <stdio.h>
#include <string.h>

#include "core/input.h"
#include "core/memory.h"
#include "core/trace.h"

bool load_payload(struct session *session, uint64_t offset, uint64_t size, struct payload *payload)
{
    uint8_t *bytes = allocate(session, size, 1);
    if (!bytes)
        return false;
    size_t count;
    for (size_t done = 0; done < size; done += count) {
        const uint8_t *span = input_span(session, offset + done, size - done, &count);
        if (!span) {
            release(session, bytes);
            return false;
        }
        memcpy(bytes + done, span, count);
    }
    *payload = (struct payload){
        .session = session, .bytes = bytes, .size = (size_t)size, .offset = offset};
    return true;
}

void unload_payload(struct payload *payload)
{
    release(payload->session, (void *)payload->bytes);
}

struct position payload_position(const struct payload *payload, uint64_t index, uint64_t size)
{
    if (payload->locate)
        return payload->locate(payload->session, payload->origin, index);
    return at_bytes(payload->offset + index, payload_holds(payload, index, size) ? size : 0);
}

PRINTF_LIKE(5, 0)
static void report_once(struct payload *payload, enum rule rule, uint64_t index, uint64_t size,
                        const char *format, va_list arguments)
{
    for (unsigned i = 0; i < payload->reported_count; i++)
        if (payload->reported[i] == rule)
            return;
    if (payload->reported_count < PAYLOAD_RULES_MAX)
        payload->reported[payload->reported_count++] = rule;
    add_finding_v(payload->session, rule, payload_position(payload, index, size), format,
                  arguments);
}

void report_fault(struct payload *payload, enum rule rule, uint64_t index, uint64_t size,
                  const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_once(payload, rule, index, size, format, arguments);
    va_end(arguments);
}

void report_outline_fault(struct payload *payload, enum rule rule, uint64_t index, uint64_t size,
                          const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_once(payload, payload->has_stand_in ? payload->stand_in : rule, index, size, format,
                arguments);
    va_end(arguments);
    payload->has_stand_in = false;
}

void note_habit(struct payload *payload, uint64_t index, const char *phrase)
{
    if (payload->habit_count == 0 || index < payload->first_habit)
        payload->first_habit = index;
    for (unsigned i = 0; i < payload->habit_count; i++)
        if (strcmp(payload->habits[i], phrase) == 0)
            return;
    if (payload->habit_count < PAYLOAD_HABITS_MAX)
        payload->habits[payload->habit_count++] = phrase;
}

void report_habits(struct payload *payload, enum rule rule, const char *subject)
{
    static const char more[] = "; and more";
    char list[MESSAGE_SIZE - 32];
    size_t length = 0;
    for (unsigned i = 0; i < payload->habit_count; i++) {
        if (length + 2 + strlen(payload->habits[i]) + sizeof more > sizeof list) {
            memcpy(list + length, more, sizeof more);
            break;
        }
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%s", i ? "; " : "",
                                   payload->habits[i]);
    }
    if (payload->habit_count)
        report_fault(payload, rule, payload->first_habit, 0, "%s has %s", subject, list);
}

static struct position traced_position(const struct payload *payload, uint64_t index, size_t size)
{
    return payload->locate ? at_byte(payload->offset) : payload_position(payload, index, size);
}

void trace_payload_group(const struct payload *payload, enum section section, uint64_t index,
                         const char *name)
{
    trace_begin(payload->session, PIXVET_TRACE_CHUNKS, section, traced_position(payload, index, 0),
                name);
}

void trace_payload_end(const struct payload *payload)
{
    trace_end(payload->session, PIXVET_TRACE_CHUNKS);
}

void trace_payload_number(const struct payload *payload, uint64_t index, const char *name,
                          int64_t value)
{
    trace_number(payload->session, PIXVET_TRACE_CHUNKS, traced_position(payload, index, 0), name,
                 value);
}

void trace_payload_text(const struct payload *payload, uint64_t index, size_t size,
                        const char *name)
{
    trace_text(payload->session, PIXVET_TRACE_CHUNKS, traced_position(payload, index, size), name,
               payload->bytes + index, size);
}
