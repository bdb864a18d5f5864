/* ICC profiles, Exif data and XMP packets: sound, or with one planted fault and all its marks. */
#ifndef CORPUS_WRITERS_METADATA_PAYLOADS_H
#define CORPUS_WRITERS_METADATA_PAYLOADS_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

enum payload_kind {
    PAYLOAD_ICC,
    PAYLOAD_EXIF,
    PAYLOAD_XMP,
    PAYLOAD_KINDS
};

enum payload_host {
    HOST_PNG = 1,
    HOST_WEBP = 2,
};

struct payload_request {
    struct pool *pool;
    enum payload_host host; /* It decides the rule of some marks. */
    bool grey;              /* The image is a greyscale PNG. */
    struct dice *dice;      /* May be NULL. */
};

/* One way to write a payload. The dice choose all that it leaves open. */
struct payload_case {
    const char *name;
    const char *rule; /* Of its finding. A legal neighbour has none, and lists its `borders`. */
    const char *description;
    struct buf *(*write)(const struct payload_request *request, const struct payload_case *plan);
    /* For `write`. */
    const char *text, *other_text;
    uint32_t at, number;

    const char *borders;
    enum payload_host only; /* 0 if it suits both formats. */
    /* XMP in PNG: the chunk, if not a plain iTXt, and the bytes between the keyword and the text.
     */
    const char *chunk_type;
    const char *fields;
    size_t fields_size;
};

struct payload_cases {
    const struct payload_case *rows; /* The first is the sound one. */
    size_t count;
};

extern const struct payload_cases icc_cases, exif_cases, xmp_cases;
const struct payload_cases *cases_of_payload(enum payload_kind kind);

/* Any case that suits the host: one that causes findings, or one that causes none. */
const struct payload_case *any_payload_case(enum payload_kind kind, bool faulty,
                                            const struct payload_request *request);

/*
 * Appends the payload in its PNG or RIFF chunk. One PNG case appends two chunks, so give a file
 * only one call for each kind.
 */
void put_payload_chunk(struct buf *out, enum payload_kind kind, const struct payload_case *plan,
                       const struct payload_request *request);

/* Plain sound payloads. color_space is "RGB " or "GRAY"; the packet's size is odd. */
struct buf *sound_profile(struct pool *pool, const char *color_space);
struct buf *sound_exif(struct pool *pool);
struct buf *sound_xmp(struct pool *pool);

#endif
