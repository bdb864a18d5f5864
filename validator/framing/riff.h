/* Stepping through the chunks of a RIFF file, or of one frame (RFC 9649 2.3). Nothing is judged. */
#ifndef FRAMING_RIFF_H
#define FRAMING_RIFF_H

#include "framing/fields.h"

enum {
    FOURCC_SIZE = 4,
    FORM_TYPE_OFFSET = 8, /* of "WEBP" */
    RIFF_HEADER_SIZE = 12,
    ANMF_FIELDS_SIZE = 16,
};

enum riff_kind {
    KIND_VP8X,
    KIND_ICCP,
    KIND_ANIM,
    KIND_ANMF,
    KIND_ALPH,
    KIND_VP8,
    KIND_VP8L,
    KIND_EXIF,
    KIND_XMP,
    KIND_UNKNOWN,
    KIND_COUNT
};

static inline bool is_bitstream(enum riff_kind kind)
{
    return kind == KIND_VP8 || kind == KIND_VP8L;
}

/* The chunks that are still to be read. A copy reads them again. */
struct riff_list {
    uint64_t offset;
    uint64_t declared_end; /* where the parent says that they end */
    uint64_t end;          /* where the bytes do; less than declared_end if the parent is cut off */
};

/* The chunks of the whole file, if its header says that they end there. The file may be shorter. */
static inline struct riff_list file_chunks(const struct session *session, uint64_t declared_end)
{
    const uint64_t size = session->input.size;
    return (struct riff_list){RIFF_HEADER_SIZE, declared_end,
                              declared_end < size ? declared_end : size};
}

enum padding {
    PADDING_SOUND, /* also if none is needed, or if the file is cut off before it */
    PADDING_NONZERO,
    PADDING_MISSING,
};

struct riff_chunk {
    uint8_t fourcc[FOURCC_SIZE];
    enum riff_kind kind;
    uint64_t offset; /* of its header */
    uint32_t size;   /* Chunk Size */
    uint64_t end;    /* of as much of the payload as there is */
    bool cut;        /* the file or the parent ends before the payload does */
    bool overruns;   /* it passes the declared end of its parent */
    enum padding padding;
    bool leads_astray; /* what goes_astray says of the chunks after it; only the walk sets it */
};

/* Steps to the next chunk, and reports nothing. False when there is no further header. */
bool next_riff_chunk(struct session *session, struct riff_list *list, struct riff_chunk *chunk);

/* Whether the rest of a list soon ends in bytes that form no chunk, as after a wrong size. */
bool goes_astray(struct session *session, struct riff_list rest);

static inline struct cursor riff_payload(struct session *session, const struct riff_chunk *chunk)
{
    return (struct cursor){session, chunk->offset + CHUNK_HEADER_SIZE, chunk->end};
}

static inline struct position riff_size_field(const struct riff_chunk *chunk)
{
    return at_bytes(chunk->offset + FOURCC_SIZE, 4);
}

/* The Frame Data of an ANMF chunk that holds all its fields. */
static inline struct riff_list frame_data(const struct riff_chunk *anmf)
{
    const uint64_t payload = anmf->offset + CHUNK_HEADER_SIZE;
    return (struct riff_list){payload + ANMF_FIELDS_SIZE,
                              anmf->overruns ? UINT64_MAX : payload + anmf->size, anmf->end};
}

/* For a list that has been read to its end: whether its last chunk ends where its parent does. */
static inline bool ends_cleanly(const struct riff_list *list, const struct riff_chunk *last)
{
    return list->offset == list->declared_end && !last->cut;
}

/* The FourCC of a known kind, as a string. */
const char *riff_kind_name(enum riff_kind kind);

bool fourcc_is_ascii(const uint8_t fourcc[FOURCC_SIZE]);
bool fourcc_is_printable(const uint8_t fourcc[FOURCC_SIZE]);

/* Whether neither the FourCC nor the size makes sense, so that this is no chunk at all. */
bool is_noise(const struct riff_chunk *chunk);

#endif
