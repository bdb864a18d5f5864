/* The chunks of a PNG: their types, and where they lie. */
#ifndef CONTAINER_PNG_CHUNKS_H
#define CONTAINER_PNG_CHUNKS_H

#include "container/bytes.h"
#include "container/fields.h"

/* PNG 7.1. */
#define PNG_INTEGER_MAX UINT32_C(0x7fffffff)

/* PNG 5.3: length and type, data, CRC. */
enum {
    CHUNK_HEADER_SIZE = 8,
    CHUNK_CRC_SIZE = 4,
};

enum chunk_kind {
#define CHUNK(type, ...) CHUNK_##type,
#include "container/png/chunk_types.def"
#undef CHUNK
    CHUNK_UNKNOWN
};

enum chunk_place {
    PLACE_ANYWHERE,
    PLACE_FIRST,
    PLACE_BEFORE_PLTE, /* and before IDAT */
    PLACE_AFTER_PLTE,  /* but before IDAT */
    PLACE_BEFORE_IDAT,
    PLACE_CONSECUTIVE,
    PLACE_AFTER_IDAT,
    PLACE_ONE_BEFORE_IDAT, /* and the others after it */
};

struct png_walk;
typedef void chunk_check(struct png_walk *walk, struct cursor *in);

struct chunk_type {
    char name[5];
    bool repeats;
    bool has_fixed_length;
    uint8_t length;
    enum rule length_rule;
    enum section section;
    enum chunk_place place;
    chunk_check *check; /* NULL if the data has nothing to check */
};

/* The last row stands for every unknown type. */
extern const struct chunk_type png_chunk_types[CHUNK_UNKNOWN + 1];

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

enum chunk_kind kind_of_chunk(const struct png_chunk *chunk);

/* False if no whole header lies between offset and end, or after a halt. */
bool read_png_chunk(struct session *session, uint64_t offset, uint64_t end,
                    struct png_chunk *chunk);

/* The CRC that a whole chunk should have. */
uint32_t compute_chunk_crc(struct session *session, const struct png_chunk *chunk);

/* Whether a whole chunk has the CRC that it should have. */
bool chunk_crc_matches(struct session *session, const struct png_chunk *chunk);

/*
 * For a whole chunk of unknown type: the known type, one byte away, that its CRC fits instead.
 * CHUNK_UNKNOWN if there is none.
 */
enum chunk_kind kind_before_damage(struct session *session, const struct png_chunk *chunk);

/* How the run of chunks ends. */
enum ending {
    ENDING_IEND,
    ENDING_NO_IEND,    /* the file ends between chunks */
    ENDING_CUT,        /* or within one */
    ENDING_ZEROS,      /* or turns into zero bytes */
    ENDING_BAD_LENGTH, /* the chunk at `end` has a length that cannot be right */
    ENDING_BAD_TYPE,   /* or a damaged type, and the others make no sense without it */
    ENDING_NO_CHUNK,   /* what lies at `end` is no chunk */
};

/*
 * What a pass over the chunk headers finds. With it, a check can ask about chunks that come later,
 * so a misplaced chunk gives one finding and does not also count as missing.
 */
struct png_layout {
    uint64_t start, end; /* every header between them is a chunk's; the last may be cut */
    enum ending ending;
    struct png_chunk last;
    struct png_chunk first[CHUNK_UNKNOWN + 1]; /* of each kind; its offset is 0 if there is none */
    uint64_t idat_end;                         /* of the last IDAT */
    uint64_t fctl_count;
};

void survey_png_chunks(struct session *session, uint64_t start, struct png_layout *layout);

/* Reports any ending but an IEND at the end of the file. */
void check_png_ending(struct session *session, const struct png_layout *layout);

#endif
