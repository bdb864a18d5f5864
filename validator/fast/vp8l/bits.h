/*
 * The bit reader. The stream's pieces pass through one buffer, with zeros after the last byte, so
 * the decoding loops never test for the end: they call vp8l_top_up now and then.
 */
#ifndef FAST_VP8L_BITS_H
#define FAST_VP8L_BITS_H

#include "core/input.h"
#include "fast/words.h"

enum {
    VP8L_PEEK_BITS = 57,   /* at least this many bits of a peek are the stream's */
    VP8L_LOOKAHEAD = 4224, /* bytes that may be consumed between two top-ups */
    VP8L_BUFFERED = 4 * VP8L_LOOKAHEAD,
};

struct vp8l_bits {
    size_t position;  /* in bits, from the start of bytes */
    size_t mark;      /* the last position that needs no reload */
    size_t size;      /* of the stream's data in bytes[] */
    uint64_t dropped; /* bytes of the stream before those */
    bool ended;       /* the stream has no more than that */
    struct session *session;
    struct stream stream;
    const uint8_t *piece; /* what is left of the stream's current piece */
    size_t piece_size;
    uint8_t bytes[VP8L_BUFFERED + VP8L_LOOKAHEAD + sizeof(uint64_t)];
};

void vp8l_open_bits(struct vp8l_bits *bits, struct session *session, const struct stream *stream);
bool vp8l_reload(struct vp8l_bits *bits);

/* Makes VP8L_LOOKAHEAD more bytes readable. False if bits past the stream's end were consumed. */
SPECIALIZED bool vp8l_top_up(struct vp8l_bits *bits)
{
    return !RARELY(bits->position > bits->mark) || vp8l_reload(bits);
}

SPECIALIZED uint64_t vp8l_peek(const struct vp8l_bits *bits, size_t position)
{
    return load_le64(bits->bytes + (position >> 3)) >> (position & 7);
}

SPECIALIZED uint32_t vp8l_low_bits(uint64_t word, unsigned count)
{
    return (uint32_t)word & ((1U << count) - 1);
}

SPECIALIZED uint32_t vp8l_take(struct vp8l_bits *bits, unsigned count)
{
    const uint64_t word = vp8l_peek(bits, bits->position);
    bits->position += count;
    return vp8l_low_bits(word, count);
}

SPECIALIZED uint64_t vp8l_bits_taken(const struct vp8l_bits *bits)
{
    return 8 * bits->dropped + bits->position;
}

/* After a successful top-up: whether a whole byte or a set bit is left. */
bool vp8l_has_spare_bits(const struct vp8l_bits *bits);

#endif
