/* What the container walk asks of an engine. */
#ifndef CORE_ENGINE_H
#define CORE_ENGINE_H

#include "constants.h"
#include "core/input.h"
#include "core/memory.h"

/* The engines must give the same outcome for a stream, unless one of them says OUTCOME_LIMIT. */
enum outcome {
    OUTCOME_CLEAN,     /* the reference has no finding */
    OUTCOME_IRREGULAR, /* it has some, and the pixels (or inflated bytes) survive all of them */
    OUTCOME_FAILED,    /* they do not survive */
    OUTCOME_LIMIT,     /* a limit was reached, or the session halted */
};

static inline bool pixels_survive(enum outcome outcome)
{
    return outcome == OUTCOME_CLEAN || outcome == OUTCOME_IRREGULAR;
}

/*
 * Room for exactly width x height RGBA pixels, aligned as malloc's, without padding. An engine may
 * use it as working space, so its content is defined only if the pixels survive.
 */
struct canvas {
    uint8_t *pixels; /* NULL when only checking */
    unsigned depth;  /* 8; or 16, big-endian, for a 16-bit PNG only. 16 to 8 rounds to nearest. */
    bool salvage;    /* it is zeroed, and the reference leaves in it what it could decode */
};

/* A text or profile stream. Its bytes go through append_metadata. */
struct inflate_job {
    struct stream stream;
    enum rule trailing_rule; /* what bytes after the checksum break */
};

/* IDAT or an APNG frame. The walk has checked the header fields and the pixel limits. */
struct png_job {
    struct stream stream; /* every inflated byte is charged to LIMIT_INFLATED */
    uint32_t width, height;
    enum color_type color_type;
    unsigned bit_depth;
    bool interlaced;
    /* Indexed only: 256 RGBA entries with tRNS applied, opaque black from palette_size on. */
    const uint8_t (*palette)[4];
    unsigned palette_size; /* 1 to 256 */
    /* Greyscale (key[0]) and truecolour only: the tRNS colour, masked to the bit depth. */
    bool has_key;
    uint16_t key[3];
    bool wants_indices_used;
    struct canvas canvas;
};

/* A VP8L bitstream after its five header bytes, or the same in ALPH. Sides are 1 to 2^24. */
struct vp8l_job {
    struct stream stream; /* the ARGB image's groups are charged to LIMIT_PREFIX_GROUPS */
    uint32_t width, height;
    bool wants_transparency;
    struct canvas canvas;
};

/* Zeroed by the caller. A fact is set only if the job wants it, and holds if the pixels survive. */
struct facts {
    bool any_transparency;  /* VP8L: some alpha is not 255 */
    bool indices_used[256]; /* indexed PNG: the indices that pixels have, in range or not */
};

struct engine {
    /* PNG 5.5. Start with 0, and pass each result back in for the next bytes. */
    uint32_t (*crc)(uint32_t crc, const uint8_t *bytes, size_t count);
    /* inflated starts empty, and is the caller's to release whatever the outcome. */
    enum outcome (*inflate)(struct session *session, const struct inflate_job *job,
                            struct buffer *inflated);
    enum outcome (*decode_png)(struct session *session, const struct png_job *job,
                               struct facts *facts);
    enum outcome (*decode_vp8l)(struct session *session, const struct vp8l_job *job,
                                struct facts *facts);
    /*
     * The deflate symbol that produced an inflated byte, for placing a finding. It inflates again,
     * so ask only a few times a chunk. NULL in the bare fast engine, which places nothing.
     */
    struct position (*locate)(struct session *session, const struct inflate_job *job,
                              uint64_t index);
};

#endif
