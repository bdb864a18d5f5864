/* Stepping through the chunks of a PNG (PNG 5.3). Nothing is judged. */
#ifndef FRAMING_PNG_H
#define FRAMING_PNG_H

#include "core/bytes.h"
#include "framing/fields.h"

/* PNG 7.1. */
#define PNG_INTEGER_MAX UINT32_C(0x7fffffff)

enum {
    CHUNK_CRC_SIZE = 4
};

struct png_chunk {
    uint64_t offset; /* of the length field; no chunk lies at 0 */
    uint32_t length;
    uint8_t type[4];
};

static inline uint64_t chunk_data(const struct png_chunk *chunk)
{
    return chunk->offset + CHUNK_HEADER_SIZE;
}

static inline uint64_t chunk_end(const struct png_chunk *chunk)
{
    return chunk_data(chunk) + chunk->length + CHUNK_CRC_SIZE;
}

static inline bool chunk_is(const struct png_chunk *chunk, const char *type)
{
    return memcmp(chunk->type, type, 4) == 0;
}

static inline bool type_is_letters(const uint8_t type[4])
{
    return is_ascii_letter(type[0]) && is_ascii_letter(type[1]) && is_ascii_letter(type[2]) &&
           is_ascii_letter(type[3]);
}

/* False if no whole header lies between offset and end, or after a halt. */
bool read_png_chunk(struct session *session, uint64_t offset, uint64_t end,
                    struct png_chunk *chunk);

/* The CRC that a whole chunk should have. */
uint32_t compute_chunk_crc(struct session *session, const struct png_chunk *chunk);

/* Whether a whole chunk has the CRC that it should have. */
bool chunk_crc_matches(struct session *session, const struct png_chunk *chunk);

/* The chunks that are still to be read. A copy reads them again. */
struct png_list {
    uint64_t offset, end;
};

/* Steps to the next chunk, which may reach past the list's end. False if no header is left. */
bool next_png_chunk(struct session *session, struct png_list *list, struct png_chunk *chunk);

#endif
