#include "container/png/chunks.h"

#include "container/png/png.h"

const struct chunk_type png_chunk_types[CHUNK_UNKNOWN + 1] = {
#define ONCE false
#define MANY true
#define ANY_LENGTH .has_fixed_length = false
#define LENGTH(bytes, rule) .has_fixed_length = true, .length = (bytes), .length_rule = RULE_##rule
#define CHUNK(type, clause, how_often, where, size, function)                                      \
    {.name = #type,                                                                                \
     .section = (clause),                                                                          \
     .repeats = (how_often),                                                                       \
     .place = PLACE_##where,                                                                       \
     .check = (function),                                                                          \
     size},
#include "container/png/chunk_types.def"
    {.section = NO_SECTION, .repeats = MANY, .place = PLACE_ANYWHERE, .check = check_unknown_type},
};

enum chunk_kind kind_of_chunk(const struct png_chunk *chunk)
{
    enum chunk_kind kind = 0;
    while (kind < CHUNK_UNKNOWN && !chunk_is(chunk, png_chunk_types[kind].name))
        kind++;
    return kind;
}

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

static bool differ_in_one_byte(const uint8_t type[4], const char *name)
{
    unsigned differences = 0;
    for (size_t i = 0; i < 4; i++)
        differences += type[i] != (uint8_t)name[i];
    return differences == 1;
}

enum chunk_kind kind_before_damage(struct session *session, const struct png_chunk *chunk)
{
    for (enum chunk_kind kind = 0; kind < CHUNK_UNKNOWN; kind++) {
        if (!differ_in_one_byte(chunk->type, png_chunk_types[kind].name))
            continue;
        struct png_chunk mended = *chunk;
        memcpy(mended.type, png_chunk_types[kind].name, sizeof mended.type);
        if (chunk_crc_matches(session, &mended))
            return kind;
    }
    return CHUNK_UNKNOWN;
}
