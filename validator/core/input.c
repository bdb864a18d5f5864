#include "core/input.h"

#include <stdio.h>
#include <string.h>

#include "core/cancel.h"
#include "core/memory.h"

enum {
    WINDOW_CAPACITY = 128 * 1024,
    /* A read that jumps may be for one chunk header, so it fetches little more than is wanted. */
    JUMP_READ = 2 * INPUT_VIEW_MAX,
    /* Each read polls for cancellation, so a loop over the input needs no poll of its own. */
    LONGEST_SPAN = 4 * 1024 * 1024,
    COST_OF_A_READ = 16,
};

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

void halt_unreadable(struct session *session, const char *cause)
{
    snprintf(session->read_failure, sizeof session->read_failure, "%s", cause);
    session->halt = HALT_UNREADABLE;
}

void halt_changed(struct session *session)
{
    halt_unreadable(session, "it changed while it was being checked");
}

/* Callers take their ranges from earlier reads, so only a file that changes leads past its end. */
static bool may_read(struct session *session, uint64_t offset, size_t count)
{
    if (offset > session->input.size || count > session->input.size - offset)
        halt_changed(session);
    return !halted(session);
}

bool input_copy(struct session *session, uint64_t offset, void *buffer, size_t count)
{
    const struct pixvet_input *input = &session->input;
    if (!may_go_on(session, count) || count == 0)
        return !halted(session);
    if (!input->read_at) {
        memcpy(buffer, (const uint8_t *)input->memory + offset, count);
        return true;
    }
    if (!may_read(session, offset, count))
        return false;
    const char *failure = input->read_at(input->user, offset, buffer, count);
    if (failure)
        halt_unreadable(session, failure);
    return !failure;
}

static bool window_holds(const struct session *session, uint64_t offset, size_t count)
{
    return offset >= session->window.offset &&
           offset + count <= session->window.offset + session->window.size;
}

static bool fill_window(struct session *session, uint64_t offset, uint64_t wanted)
{
    const struct pixvet_input *input = &session->input;
    if (!session->window.bytes) {
        session->window.bytes = allocate(session, smaller(input->size, WINDOW_CAPACITY), 1);
        if (!session->window.bytes)
            return false;
    }
    const bool jumps = !window_holds(session, offset, 0);
    const uint64_t reach = jumps ? wanted + JUMP_READ : WINDOW_CAPACITY;
    const size_t count = (size_t)smaller(smaller(reach, WINDOW_CAPACITY), input->size - offset);

    if (!input_copy(session, offset, session->window.bytes, count)) {
        session->window.size = 0;
        return false;
    }
    session->window.offset = offset;
    session->window.size = count;
    return true;
}

/* Makes at least `needed` of the wanted bytes available. */
static const uint8_t *fetch(struct session *session, uint64_t offset, size_t needed,
                            uint64_t wanted, size_t *count)
{
    *count = 0;
    if (halted(session))
        return NULL;
    if (!session->input.read_at) {
        *count = (size_t)wanted;
        return (const uint8_t *)session->input.memory + offset;
    }
    if (!may_read(session, offset, needed) ||
        (!window_holds(session, offset, needed) && !fill_window(session, offset, wanted)))
        return NULL;
    const size_t start = (size_t)(offset - session->window.offset);
    *count = (size_t)smaller(wanted, session->window.size - start);
    return session->window.bytes + start;
}

const uint8_t *input_view(struct session *session, uint64_t offset, size_t count)
{
    return may_go_on(session, COST_OF_A_READ + count)
               ? fetch(session, offset, count, count, &(size_t){0})
               : NULL;
}

struct bytes input_head(struct session *session, uint64_t offset, size_t wanted)
{
    const size_t count = (size_t)smaller(wanted, session->input.size - offset);
    const uint8_t *data = count ? input_view(session, offset, count) : NULL;
    return (struct bytes){data, data ? count : 0};
}

const uint8_t *input_span(struct session *session, uint64_t offset, uint64_t wanted, size_t *count)
{
    const uint8_t *bytes = fetch(session, offset, 1, smaller(wanted, LONGEST_SPAN), count);
    if (may_go_on(session, COST_OF_A_READ + *count))
        return bytes;
    *count = 0;
    return NULL;
}

size_t stream_next(struct session *session, struct stream *stream, const uint8_t **bytes)
{
    const uint64_t most = stream->rationed ? stream->ration : UINT64_MAX;
    if (most == 0)
        return 0;
    while (stream->remaining == 0) {
        if (!stream->next_segment || !stream->next_segment(session, stream)) {
            stream->next_segment = NULL;
            return 0;
        }
    }
    size_t count;
    *bytes = input_span(session, stream->offset, smaller(stream->remaining, most), &count);
    stream->ration = most - count;
    stream->offset += count;
    stream->remaining -= count;
    return count;
}
