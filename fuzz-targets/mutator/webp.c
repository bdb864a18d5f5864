#include "fuzz-targets/mutator/webp.h"

#include <stdlib.h>

#include "fuzz-targets/mutator/chunks.h"
#include "fuzz-targets/mutator/vp8_frame.h"
#include "fuzz-targets/mutator/vp8l_stream.h"
#include "fuzz-targets/support/bare_stream.h"

enum {
    FRAME_HEADER_SIZE = 16,
    CANVAS_SIZE_AT = 4, /* in VP8X */
    FRAME_SIZE_AT = 6,  /* in ANMF */
};

/* A coded ALPH chunk is a VP8L stream with no header, so it borrows one for the mutation. */
static void mutate_alpha(struct mutation *mutation, struct blob *chunk, struct span sizes)
{
    const uint32_t width_less_1 = number_at(sizes, 0, 3, LOW_FIRST) & 0x3fff;
    const uint32_t height_less_1 = number_at(sizes, 3, 3, LOW_FIRST) & 0x3fff;
    struct blob stream = {0};
    append_number(&stream, 1, LOW_FIRST, 0x2f);
    append_number(&stream, 4, LOW_FIRST, width_less_1 | height_less_1 << 14);
    blob_append(&stream, slice(whole(chunk), 1, SIZE_MAX));
    mutate_vp8l(mutation, &stream);
    blob_replace(chunk, 1, SIZE_MAX, slice(whole(&stream), VP8L_HEADER_SIZE, SIZE_MAX));
    free(stream.data);
}

/* Mutates the chunks that follow a header in the file or in a frame. */
static void mutate_list(struct mutation *mutation, struct blob *parent, size_t header_size)
{
    struct dice *dice = &mutation->dice;
    const bool in_frame = header_size == FRAME_HEADER_SIZE;
    struct chunks chunks;
    parse_chunks(&chunks, RIFF_FRAMING, slice(whole(parent), header_size, SIZE_MAX));
    struct chunk *chunk = &chunks.at[below(dice, chunks.count)];

    if (chunks.count == 0 || one_in(dice, 6))
        rearrange_chunks(mutation, &chunks);
    else if (chunk_is(chunk, "VP8L"))
        mutate_vp8l(mutation, &chunk->data);
    else if (chunk_is(chunk, "VP8 "))
        mutate_vp8(mutation, &chunk->data);
    else if (chunk_is(chunk, "ANMF") && !in_frame && !one_in(dice, 3))
        mutate_list(mutation, &chunk->data, FRAME_HEADER_SIZE);
    else if (chunk_is(chunk, "ALPH") && one_in(dice, 4)) /* its filter */
        set_number(&chunk->data, 0, 1, LOW_FIRST,
                   number_at(whole(&chunk->data), 0, 1, LOW_FIRST) ^ (1 + below(dice, 3)) << 2);
    else if (chunk_is(chunk, "ALPH") && one_in(dice, 2))
        mutate_alpha(mutation, &chunk->data,
                     in_frame ? slice(whole(parent), FRAME_SIZE_AT, 6)
                              : slice(whole(&chunks.at[0].data), CANVAS_SIZE_AT, 6));
    else
        mutate_bytes(mutation, &chunk->data);

    blob_resize(parent, header_size);
    frame_chunks(dice, &chunks, parent);
}

void mutate_webp(struct mutation *mutation, struct blob *file)
{
    mutate_list(mutation, file, RIFF_HEADER_SIZE);
    if (should_repair(&mutation->dice))
        set_number(file, 4, 4, LOW_FIRST, file->size - 8);
}
