#include "framing/png.h"

#include "core/engine.h"

bool read_png_chunk(struct session *session, uint64_t offset, uint64_t end, struct png_chunk *chunk)
{
    const uint8_t *header =
        offset + CHUNK_HEADER_SIZE <= end ? input_view(session, offset, CHUNK_HEADER_SIZE) : NULL;
    if (!header)
        return false;
    chunk->offset = offset;
    chunk->length = big_endian_32(header);
    memcpy(chunk->type, header + 4, sizeof chunk->type);
    return true;
}

/* PNG 5.3: it covers the type and the data. */
uint32_t compute_chunk_crc(struct session *session, const struct png_chunk *chunk)
{
    const uint64_t end = chunk_data(chunk) + chunk->length;
    uint32_t crc = session->engine->crc(0, chunk->type, sizeof chunk->type);
    size_t count;
    for (uint64_t offset = chunk_data(chunk); offset < end; offset += count) {
        const uint8_t *bytes = input_span(session, offset, end - offset, &count);
        if (!bytes)
            break;
        crc = session->engine->crc(crc, bytes, count);
    }
    return crc;
}

bool chunk_crc_matches(struct session *session, const struct png_chunk *chunk)
{
    struct cursor in = {session, chunk_end(chunk) - CHUNK_CRC_SIZE, chunk_end(chunk)};
    return read_big_endian(&in, NULL, CHUNK_CRC_SIZE).value == compute_chunk_crc(session, chunk);
}

bool next_png_chunk(struct session *session, struct png_list *list, struct png_chunk *chunk)
{
    if (!read_png_chunk(session, list->offset, list->end, chunk))
        return false;
    list->offset = chunk_end(chunk);
    return true;
}
