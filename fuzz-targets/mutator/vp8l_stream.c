#include "fuzz-targets/mutator/vp8l_stream.h"

#include "fuzz-targets/mutator/fields.h"
#include "fuzz-targets/mutator/fresh_streams.h"

static void resize_image(struct dice *dice, struct blob *stream)
{
    const size_t shift = 14 * below(dice, 2);
    const uint32_t header = number_at(whole(stream), 1, 4, LOW_FIRST);
    size_t side = (header >> shift & 0x3fff) + below(dice, 7) - 3;
    if (one_in(dice, 2))
        side = below(dice, (size_t)2 << below(dice, one_in(dice, 4) ? 14 : 6));
    set_number(stream, 1, 4, LOW_FIRST, (header & ~(0x3fffU << shift)) | (side & 0x3fff) << shift);
}

/* Most changes make a stream need more or fewer bits than it has: give it exactly enough. */
static void refit(struct dice *dice, struct blob *stream)
{
    const size_t size = stream->size, range = one_in(dice, 2) ? 1 : 256;
    blob_resize(stream, size + 64 + below(dice, 512));
    for (size_t i = size; i < stream->size; i++)
        stream->data[i] = (uint8_t)below(dice, range);

    const size_t end = vp8l_end_bit(whole(stream));
    stream->size = end ? (end + 7) / 8 : size;
    if (end % 8)
        stream->data[end / 8] &= (uint8_t)((1U << end % 8) - 1);
}

void mutate_vp8l(struct mutation *mutation, struct blob *stream)
{
    struct dice *dice = &mutation->dice;
    if (one_in(dice, 32))
        write_fresh_vp8l(dice, stream);
    else if (one_in(dice, 8))
        resize_image(dice, stream);
    else if (one_in(dice, 2))
        edit_fields(dice, VP8L_STREAM, stream);
    else
        mutate_bytes(mutation, stream);
    if (one_in(dice, 3))
        refit(dice, stream);
}
