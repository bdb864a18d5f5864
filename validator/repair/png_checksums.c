/* Wrong CRCs (PNG 5.5): finding the one byte that changed, or a checksum that vouches for all. */
#include "diagnosis/changed_byte.h"
#include "repair/menders.h"
#include "repair/png_stream.h"
#include "repair/zlib.h"

enum {
    SUSPECTS_MAX = 4,
    /*
     * Any other damage looks like one changed byte with a chance of 255 in 2^32 for each byte of
     * the chunk. With no second checksum to ask, that is kept under one in a thousand.
     */
    UNCONFIRMED_LENGTH_MAX = 16384,
};

/* Bytes of the file, each of which alone would explain a chunk's wrong CRC. */
struct suspects {
    unsigned count;
    struct changed_byte each[SUSPECTS_MAX];
};

static uint32_t stored_crc(const struct plan *plan, const struct png_chunk *chunk)
{
    return big_endian_32(plan->file.data + chunk_end(chunk) - CHUNK_CRC_SIZE);
}

static struct suspects find_suspects(struct plan *plan, const struct png_chunk *chunk)
{
    struct suspects found = {0};
    found.count = locate_changed_bytes(plan->session, chunk, found.each, SUSPECTS_MAX);
    return found;
}

static void correct(struct plan *plan, const struct png_chunk *chunk, struct changed_byte suspect)
{
    const uint8_t old = plan->file.data[suspect.offset], restored = old ^ suspect.difference;
    plan_replace(plan, suspect.offset, 1);
    plan_put(plan, &restored, 1);
    plan_describe(plan,
                  "change byte %" PRIu64 " from 0x%02x back to 0x%02x, as the CRC of %s shows",
                  suspect.offset, old, restored, name_of_chunk(chunk).text);
}

struct damaged_chunk {
    const struct png_chunk *chunk;
    size_t stream_index; /* of its part */
    struct suspects suspects;
};

/* Flips, in the gathered stream, each chunk's suspect of this turn. Doing so again undoes it. */
static void flip_suspects(struct png_stream *stream, const struct damaged_chunk *damaged,
                          size_t count, unsigned turn)
{
    for (; count--; damaged++) {
        const struct changed_byte suspect = damaged->suspects.each[turn % damaged->suspects.count];
        const uint64_t start = chunk_data(damaged->chunk) + stream->prefix_size;
        if (suspect.offset >= start && suspect.offset < chunk_end(damaged->chunk) - CHUNK_CRC_SIZE)
            stream->bytes.data[damaged->stream_index + (suspect.offset - start)] ^=
                suspect.difference;
    }
}

/* Adler-32 must confirm the bytes of all the stream's chunks together. */
static bool restore_stream(struct plan *plan, struct png_stream *stream)
{
    struct buffer list = {0};
    unsigned turns = 0, turn = 0;
    size_t index = 0;
    for (const struct png_chunk *chunk = stream->chunks.first; chunk < stream->chunks.end;
         chunk++) {
        if (!holds_part(stream, chunk))
            continue;
        const struct damaged_chunk damaged = {chunk, index, find_suspects(plan, chunk)};
        if (damaged.suspects.count)
            buffer_append(plan->session, &list, &damaged, sizeof damaged);
        turns = damaged.suspects.count > turns ? damaged.suspects.count : turns;
        index += chunk->length - stream->prefix_size;
    }
    const struct damaged_chunk *damaged = (struct damaged_chunk *)list.data;
    const size_t count = list.size / sizeof *damaged;
    for (; turn < turns; turn++) {
        flip_suspects(stream, damaged, count, turn);
        if (adler32_vouches(plan->session, bytes_of(stream->bytes)))
            break;
        flip_suspects(stream, damaged, count, turn);
    }
    for (size_t i = 0; turn < turns && i < count; i++)
        correct(plan, damaged[i].chunk, damaged[i].suspects.each[turn % damaged[i].suspects.count]);
    release(plan->session, list.data);
    return turn < turns;
}

/* The new name was meant, and the CRC of the old one vouches for the data. */
static bool was_renamed_from_draft(struct plan *plan, const struct png_chunk *chunk)
{
    struct png_chunk draft = *chunk;
    draft.type[3] |= 0x20;
    return chunk_is_one_of(chunk, "mDCVcLLI") && chunk_crc_matches(plan->session, &draft);
}

void restore_changed_byte(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk || was_renamed_from_draft(plan, chunk))
        return;
    struct png_stream stream;
    const bool has_stream = take_stream(plan, chunk, &stream);
    if (has_stream) {
        const bool is_restored = restore_stream(plan, &stream);
        release(plan->session, stream.bytes.data);
        if (is_restored)
            return;
    }
    /* A changed type or keyword can hide where the stream starts, so those need no confirming. */
    const struct suspects suspects = find_suspects(plan, chunk);
    const uint64_t plain_size =
        has_stream ? stream.prefix_size : chunk->length + (uint64_t)CHUNK_CRC_SIZE;
    const uint64_t offset = suspects.each[0].offset;
    if (suspects.count == 1 && offset < chunk_data(chunk) + plain_size &&
        (chunk->length <= UNCONFIRMED_LENGTH_MAX || offset < chunk_data(chunk) ||
         offset >= chunk_data(chunk) + chunk->length))
        correct(plan, chunk, suspects.each[0]);
}

static void recompute(struct plan *plan, const struct png_chunk *chunk, const char *reason)
{
    const uint32_t crc = compute_chunk_crc(plan->session, chunk);
    if (crc == stored_crc(plan, chunk))
        return;
    plan_replace(plan, chunk_end(chunk) - CHUNK_CRC_SIZE, CHUNK_CRC_SIZE);
    plan_put_big_endian(plan, crc);
    plan_describe(plan, "correct the CRC of %s%s", name_of_chunk(chunk).text, reason);
}

void set_vouched_crc(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    struct png_stream stream;
    if (chunk &&
        ((chunk_is(chunk, "IEND") && chunk->length == 0) || was_renamed_from_draft(plan, chunk)))
        recompute(plan, chunk, "");
    if (!take_stream(plan, chunk, &stream))
        return;
    if (adler32_vouches(plan->session, bytes_of(stream.bytes)))
        for (chunk = stream.chunks.first; chunk < stream.chunks.end; chunk++)
            if (holds_part(&stream, chunk))
                recompute(plan, chunk, ", whose data Adler-32 vouches for");
    release(plan->session, stream.bytes.data);
}

void set_crc(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (chunk)
        recompute(plan, chunk, "");
}
