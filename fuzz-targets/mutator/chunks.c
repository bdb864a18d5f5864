#include "fuzz-targets/mutator/chunks.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

bool chunk_is(const struct chunk *chunk, const char *type)
{
    return memcmp(chunk->type, type, 4) == 0;
}

bool insert_chunk(struct chunks *chunks, size_t index, const uint8_t type[4], struct span data)
{
    if (chunks->count == MOST_CHUNKS)
        return false;
    const struct chunk chunk = {{type[0], type[1], type[2], type[3]}, blob_copy(data)};
    memmove(&chunks->at[index + 1], &chunks->at[index], (chunks->count++ - index) * sizeof chunk);
    chunks->at[index] = chunk;
    return true;
}

void remove_chunk(struct chunks *chunks, size_t index)
{
    struct chunk *chunk = &chunks->at[index];
    free(chunk->data.data);
    memmove(chunk, chunk + 1, (--chunks->count - index) * sizeof *chunk);
}

void parse_chunks(struct chunks *chunks, enum framing framing, struct span bytes)
{
    const bool png = framing == PNG_FRAMING;
    chunks->framing = framing;
    chunks->count = 0;
    while (bytes.size >= 8) {
        const struct span data = slice(
            bytes, 8, png ? number_at(bytes, 0, 4, HIGH_FIRST) : number_at(bytes, 4, 4, LOW_FIRST));
        if (!insert_chunk(chunks, chunks->count, bytes.data + (png ? 4 : 0), data))
            break;
        bytes = slice(bytes, 8 + data.size + (png ? 4 : data.size % 2), SIZE_MAX);
    }
    chunks->rest = blob_copy(bytes);
}

static void free_chunks(struct chunks *chunks)
{
    for (size_t i = 0; i < chunks->count; i++)
        free(chunks->at[i].data.data);
    free(chunks->rest.data);
}

static void frame_chunk(const struct chunk *chunk, enum framing framing, bool repair,
                        struct blob *out)
{
    const size_t start = out->size, size = chunk->data.size;
    const bool png = framing == PNG_FRAMING;
    blob_resize(out, start + 8 + size + (png ? 4 : size % 2 && repair));
    memcpy(out->data + start + (png ? 4 : 0), chunk->type, 4);
    memcpy(out->data + start + 8, chunk->data.data, size);
    set_number(out, start + (png ? 0 : 4), 4, png ? HIGH_FIRST : LOW_FIRST, size);
    if (png && repair)
        set_number(out, start + 8 + size, 4, HIGH_FIRST,
                   crc32_z(0, out->data + start + 4, 4 + size));
}

void frame_chunks(struct dice *dice, struct chunks *chunks, struct blob *out)
{
    const size_t unrepaired = should_repair(dice) ? SIZE_MAX : below(dice, chunks->count);
    for (size_t i = 0; i < chunks->count; i++)
        frame_chunk(&chunks->at[i], chunks->framing, i != unrepaired, out);
    if (one_in(dice, 2))
        blob_append(out, whole(&chunks->rest));
    free_chunks(chunks);
}

static void splice_from_donor(struct mutation *mutation, struct chunks *chunks)
{
    struct dice *dice = &mutation->dice;
    const size_t header = chunks->framing == PNG_FRAMING ? PNG_SIGNATURE_SIZE : RIFF_HEADER_SIZE;
    struct chunks donor;
    parse_chunks(&donor, chunks->framing, slice(mutation->donor, header, SIZE_MAX));
    size_t from = below(dice, donor.count), to = below(dice, chunks->count + 1);
    if (to < chunks->count && one_in(dice, 3))
        remove_chunk(chunks, to);
    for (size_t left = 1 + below(dice, 2); left > 0 && from < donor.count; left--, from++)
        to += insert_chunk(chunks, to, donor.at[from].type, whole(&donor.at[from].data));
    free_chunks(&donor);
}

void rearrange_chunks(struct mutation *mutation, struct chunks *chunks)
{
    struct dice *dice = &mutation->dice;
    if (chunks->count == 0 || (mutation->donor.size > 0 && !one_in(dice, 4))) {
        splice_from_donor(mutation, chunks);
        return;
    }
    const size_t index = below(dice, chunks->count), other = below(dice, chunks->count);
    const struct chunk chunk = chunks->at[index];
    switch (below(dice, 4)) {
    case 0:
        remove_chunk(chunks, index);
        break;
    case 1:
        insert_chunk(chunks, other + 1, chunk.type, whole(&chunk.data));
        break;
    case 2:
        chunks->at[index] = chunks->at[other];
        chunks->at[other] = chunk;
        break;
    default: /* bit 5 of each letter has a meaning in PNG */
        chunks->at[index].type[other % 4] ^= (uint8_t)(one_in(dice, 2) ? 0x20 : below(dice, 256));
    }
}
