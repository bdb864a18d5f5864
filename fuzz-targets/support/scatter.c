#include "fuzz-targets/support/scatter.h"

#include <string.h>

#include "fuzz-targets/support/harness.h"

enum {
    SPACING = 1 << 26, /* more than any input, and than the library reads ahead */
    FILLER = 0xa5,
};

static size_t piece_size(const struct scatter *scatter, size_t piece)
{
    return scatter->bounds[piece + 1] - scatter->bounds[piece];
}

/* No piece is at offset 0, where the library would read far ahead. */
static uint64_t piece_offset(size_t piece)
{
    return (uint64_t)(piece + 1) * SPACING;
}

static const char *read_piece(void *user, uint64_t offset, void *buffer, size_t count)
{
    const struct scatter *scatter = user;
    const size_t piece = (size_t)(offset / SPACING) - 1, skipped = (size_t)(offset % SPACING);
    if (piece == scatter->unreadable_piece)
        return PLANNED_READ_FAILURE;
    const size_t left = piece_size(scatter, piece) - skipped;
    memset(buffer, FILLER, count);
    memcpy(buffer, scatter->data + scatter->bounds[piece] + skipped, left < count ? left : count);
    return NULL;
}

/* segment_kind counts the pieces handed out. */
static bool next_piece(struct session *session, struct stream *stream)
{
    const struct scatter *scatter = session->input.user;
    if (stream->segment_kind == scatter->piece_count)
        return false;
    stream->offset = piece_offset(stream->segment_kind);
    stream->remaining = piece_size(scatter, stream->segment_kind++);
    return true;
}

struct pixvet_input perhaps_scatter(struct scatter *scatter, struct dice *dice, const uint8_t *data,
                                    struct stream *stream)
{
    const size_t start = (size_t)stream->offset, end = start + (size_t)stream->remaining;
    if (one_in(dice, 2) || end >= SPACING)
        return pixvet_input_memory(data, end);

    const size_t count = 1 + below(dice, MOST_PIECES);
    *scatter = (struct scatter){data, count, {start}, SIZE_MAX};
    if (one_in(dice, 16))
        scatter->unreadable_piece = below(dice, count);
    for (size_t i = 1; i < count; i++) {
        const size_t left = end - scatter->bounds[i - 1];
        const size_t size = below(dice, one_in(dice, 3) ? left + 1 : 10);
        scatter->bounds[i] = scatter->bounds[i - 1] + (size < left ? size : left);
    }
    scatter->bounds[count] = end;
    *stream = (struct stream){.next_segment = next_piece, .cut_short = one_in(dice, 16)};
    return pixvet_input_reader(piece_offset(count), read_piece, scatter);
}
