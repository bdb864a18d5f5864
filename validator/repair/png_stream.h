/* One zlib stream of a PNG, gathered from its chunks. */
#ifndef REPAIR_PNG_STREAM_H
#define REPAIR_PNG_STREAM_H

#include "repair/png_chunks.h"

struct png_stream {
    struct chunk_range chunks; /* those of the first one's type hold it; others may lie between */
    size_t prefix_size;        /* of what comes before it in each chunk's data */
    struct buffer bytes;
};

/* How much of a chunk's data comes before its stream. False if it holds none. */
bool find_stream_start(const struct plan *plan, const struct png_chunk *chunk, size_t *prefix_size);

/*
 * Gathers the stream that a chunk is part of, and counts all its chunks as taken. If it returns
 * true, release stream->bytes.data.
 */
bool take_stream(struct plan *plan, const struct png_chunk *chunk, struct png_stream *stream);

static inline bool holds_part(const struct png_stream *stream, const struct png_chunk *chunk)
{
    return memcmp(chunk->type, stream->chunks.first->type, sizeof chunk->type) == 0 &&
           chunk->length >= stream->prefix_size;
}

/* How many bytes of the stream come before an offset in the file. */
size_t stream_index_of(const struct png_stream *stream, uint64_t offset);

/* Spreads another stream over the same chunks. Those whose part stays the same are not touched. */
void replace_stream(struct plan *plan, const struct png_stream *stream, struct bytes with);

#endif
