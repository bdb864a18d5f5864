#include "repair/png_stream.h"

/* The index after the next zero byte; past the end if there is none. */
static size_t after_string(struct bytes data, size_t index)
{
    while (index < data.size && data.data[index])
        index++;
    return index + 1;
}

bool find_stream_start(const struct plan *plan, const struct png_chunk *chunk, size_t *prefix_size)
{
    const struct bytes data = chunk_bytes(plan, chunk);
    if (chunk_is_one_of(chunk, "IDATfdAT"))
        *prefix_size = chunk_is(chunk, "fdAT") ? 4 : 0;
    else if (chunk_is_one_of(chunk, "zTXtiCCP"))
        *prefix_size = after_string(data, 0) + 1;
    else if (chunk_is(chunk, "iTXt") && HAS_AT(data, after_string(data, 0), "\1"))
        *prefix_size = after_string(data, after_string(data, after_string(data, 0) + 2));
    else
        return false;
    return *prefix_size <= data.size;
}

/* IDATs form one stream, and so do the fdATs between two fcTLs. */
static struct chunk_range chunks_of_stream(struct plan *plan, const struct png_chunk *chunk)
{
    const struct chunk_range all = png_chunks_of(plan);
    struct chunk_range found = {chunk, chunk + 1};
    if (!chunk_is_one_of(chunk, "IDATfdAT"))
        return found;
    const char *border = chunk_is(chunk, "fdAT") ? "fcTL" : "";
    for (const struct png_chunk *other = chunk;
         other > all.first && !chunk_is_one_of(--other, border);)
        if (chunk_is(other, (const char *)chunk->type))
            found.first = other;
    for (const struct png_chunk *other = chunk; other < all.end && !chunk_is_one_of(other, border);
         other++)
        if (chunk_is(other, (const char *)chunk->type))
            found.end = other + 1;
    return found;
}

bool take_stream(struct plan *plan, const struct png_chunk *chunk, struct png_stream *stream)
{
    *stream = (struct png_stream){0};
    if (!chunk || !find_stream_start(plan, chunk, &stream->prefix_size))
        return false;
    stream->chunks = chunks_of_stream(plan, chunk);
    plan->taken_up_to = chunk_end(stream->chunks.end - 1);
    for (chunk = stream->chunks.first; chunk < stream->chunks.end; chunk++)
        if (holds_part(stream, chunk)) {
            const struct bytes part = bytes_after(chunk_bytes(plan, chunk), stream->prefix_size);
            buffer_append(plan->session, &stream->bytes, part.data, part.size);
        }
    if (halted(plan->session))
        release(plan->session, stream->bytes.data);
    return !halted(plan->session);
}

size_t stream_index_of(const struct png_stream *stream, uint64_t offset)
{
    size_t index = 0;
    for (const struct png_chunk *chunk = stream->chunks.first; chunk < stream->chunks.end;
         chunk++) {
        const uint64_t start = chunk_data(chunk) + stream->prefix_size,
                       end = chunk_data(chunk) + chunk->length;
        if (holds_part(stream, chunk) && offset > start)
            index += (size_t)((offset < end ? offset : end) - start);
    }
    return index;
}

void replace_stream(struct plan *plan, const struct png_stream *stream, struct bytes with)
{
    for (const struct png_chunk *chunk = stream->chunks.first; chunk < stream->chunks.end;
         chunk++) {
        if (!holds_part(stream, chunk))
            continue;
        const struct bytes old = bytes_after(chunk_bytes(plan, chunk), stream->prefix_size);
        const bool takes_rest = chunk == stream->chunks.end - 1 || with.size < old.size;
        const struct bytes part = {with.data, takes_rest ? with.size : old.size};
        with = bytes_after(with, part.size);
        if (part.size == old.size && has_at(old, 0, part))
            continue;
        /* An fdAT that is left empty stays, for the sake of the sequence numbers. */
        if (part.size == 0 && chunk_is(chunk, "IDAT"))
            cut_out_chunk(plan, chunk);
        else
            splice_chunk(plan, chunk, stream->prefix_size, old.size, part);
    }
}
