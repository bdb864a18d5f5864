#include "framing/riff.h"
#include "core/bytes.h"

#include <string.h>

static const char fourccs[KIND_UNKNOWN][FOURCC_SIZE + 1] = {
    [KIND_VP8X] = "VP8X", [KIND_ICCP] = "ICCP", [KIND_ANIM] = "ANIM",
    [KIND_ANMF] = "ANMF", [KIND_ALPH] = "ALPH", [KIND_VP8] = "VP8 ",
    [KIND_VP8L] = "VP8L", [KIND_EXIF] = "EXIF", [KIND_XMP] = "XMP ",
};

const char *riff_kind_name(enum riff_kind kind)
{
    return fourccs[kind];
}

static enum riff_kind kind_of(const uint8_t fourcc[FOURCC_SIZE])
{
    enum riff_kind kind = 0;
    while (kind < KIND_UNKNOWN && memcmp(fourcc, fourccs[kind], FOURCC_SIZE) != 0)
        kind++;
    return kind;
}

bool fourcc_is_ascii(const uint8_t fourcc[FOURCC_SIZE])
{
    return (fourcc[0] | fourcc[1] | fourcc[2] | fourcc[3]) <= 0x7f;
}

bool fourcc_is_printable(const uint8_t fourcc[FOURCC_SIZE])
{
    for (unsigned i = 0; i < FOURCC_SIZE; i++)
        if (fourcc[i] < ' ' || fourcc[i] > '~')
            return false;
    return true;
}

bool is_noise(const struct riff_chunk *chunk)
{
    return chunk->overruns && !fourcc_is_printable(chunk->fourcc);
}

static bool read_header(struct session *session, const struct riff_list *list, uint64_t offset,
                        struct riff_chunk *chunk)
{
    const uint8_t *header = offset + CHUNK_HEADER_SIZE <= list->end
                                ? input_view(session, offset, CHUNK_HEADER_SIZE)
                                : NULL;
    if (!header)
        return false;
    const uint32_t size = little_endian_32(header + FOURCC_SIZE);
    const uint64_t end = offset + CHUNK_HEADER_SIZE + size;
    *chunk = (struct riff_chunk){
        .kind = kind_of(header),
        .offset = offset,
        .size = size,
        .end = end < list->end ? end : list->end,
        .cut = end > list->end,
        .overruns = end > list->declared_end,
    };
    memcpy(chunk->fourcc, header, FOURCC_SIZE);
    return true;
}

/* How much some bytes look like a chunk header. */
enum likeness {
    LIKE_NOISE,
    LIKE_DAMAGED_HEADER, /* or there are too few bytes to tell */
    LIKE_HEADER,
    LIKE_KNOWN_HEADER,
};

static enum likeness header_likeness(struct session *session, const struct riff_list *list,
                                     uint64_t offset)
{
    struct riff_chunk chunk;
    if (!read_header(session, list, offset, &chunk))
        return LIKE_DAMAGED_HEADER;
    if (chunk.kind != KIND_UNKNOWN)
        return LIKE_KNOWN_HEADER;
    if (is_noise(&chunk))
        return LIKE_NOISE;
    return fourcc_is_printable(chunk.fourcc) && !chunk.overruns ? LIKE_HEADER : LIKE_DAMAGED_HEADER;
}

/* A payload of odd size ends at offset. Some writers go straight on with the next chunk. */
static enum padding find_padding(struct session *session, const struct riff_list *list,
                                 uint64_t offset)
{
    if (offset == list->declared_end)
        return PADDING_MISSING;
    const uint8_t *pad = offset < list->end ? input_view(session, offset, 1) : NULL;
    if (!pad || *pad == 0)
        return PADDING_SOUND;
    const enum likeness unpadded = header_likeness(session, list, offset);
    const enum likeness padded = header_likeness(session, list, offset + 1);
    if (unpadded >= LIKE_HEADER && unpadded > padded)
        return PADDING_MISSING;
    /* If no chunk follows either way, the size is probably wrong, and this is no padding byte. */
    return padded == LIKE_NOISE ? PADDING_SOUND : PADDING_NONZERO;
}

bool next_riff_chunk(struct session *session, struct riff_list *list, struct riff_chunk *chunk)
{
    if (!read_header(session, list, list->offset, chunk))
        return false;
    list->offset = chunk->end;
    if (chunk->size % 2 == 1 && !chunk->cut) {
        chunk->padding = find_padding(session, list, chunk->end);
        if (chunk->padding != PADDING_MISSING && list->offset < list->end)
            list->offset++;
    }
    return true;
}

bool goes_astray(struct session *session, struct riff_list rest)
{
    /* After a wrong size, payload bytes can look like a few small unknown chunks by chance. */
    enum {
        CHANCE_CHUNKS = 3
    };
    struct riff_chunk chunk;
    for (unsigned i = 0; i <= CHANCE_CHUNKS; i++) {
        if (!next_riff_chunk(session, &rest, &chunk))
            return rest.offset < rest.end && rest.end == rest.declared_end;
        if (chunk.kind != KIND_UNKNOWN)
            return false;
        if (chunk.overruns)
            return true;
    }
    return false;
}
