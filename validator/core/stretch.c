#include "core/stretch.h"

#include "core/input.h"
#include "core/memory.h"

enum {
    PIECE_MAX = 32 * 1024
};

size_t stretch_next(struct session *session, struct stretch *stretch, const uint8_t **bytes)
{
    if (stretch->remaining == 0 || halted(session))
        return 0;

    size_t count;
    if (!session->input.read_at) {
        *bytes = input_span(session, stretch->offset, stretch->remaining, &count);
    } else {
        /* No later piece is larger than the first. */
        count = stretch->remaining < PIECE_MAX ? (size_t)stretch->remaining : PIECE_MAX;
        if (!stretch->piece)
            stretch->piece = allocate(session, count, 1);
        if (!stretch->piece || !input_copy(session, stretch->offset, stretch->piece, count))
            return 0;
        *bytes = stretch->piece;
    }
    stretch->offset += count;
    stretch->remaining -= count;
    return count;
}

void stretch_close(struct session *session, struct stretch *stretch)
{
    release(session, stretch->piece);
    stretch->piece = NULL;
}
