/*
 * The bit reader. The stream's pieces pass through one buffer, with zeros after the last byte, so
 * the decoding loops never test for the end: they call vp8l_top_up now and then.
 */
#ifndef FAST_VP8L_BITS_H
#define FAST_VP8L_BITS_H

#include <string.h>

#include "core/input.h"

#define VP8L_INLINE static inline __attribute__((always_inline))
#define VP8L_RARELY(condition) __builtin_expect(!!(condition), 0)

enum {
    VP8L_PEEK_BITS = 57,   /* at least this many bits of a peek are the stream's */
    VP8L_LOOKAHEAD = 4224, /* bytes that may be consumed between two top-ups */
    VP8L_BUFFERED = 4 * VP8L_LOOKAHEAD,
};

struct vp8l_bits {
    size_t position; /* in bits, from the start of bytes */
    size_t mark;     /* the last position that needs no reload */
    size_t size;     /* of the stream's data in bytes[] */
    bool ended;      /* the stream has no more than that */
    struct session *session;
    struct stream stream;
    const uint8_t *piece; /* what is left of the stream's current piece */
    size_t piece_size;
    uint8_t bytes[VP8L_BUFFERED + VP8L_LOOKAHEAD + sizeof(uint64_t)];
};

void vp8l_open_bits(struct vp8l_bits *bits, struct session *session, const struct stream *stream);
bool vp8l_reload(struct vp8l_bits *bits);

/* Makes VP8L_LOOKAHEAD more bytes readable. False if bits past the stream's end were consumed. */
VP8L_INLINE bool vp8l_top_up(struct vp8l_bits *bits)
{
    return !VP8L_RARELY(bits->position > bits->mark) || vp8l_reload(bits);
}

VP8L_INLINE uint64_t vp8l_peek(const struct vp8l_bits *bits, size_t position)
{
    uint64_t word;
    memcpy(&word, bits->bytes + (position >> 3), sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word >> (position & 7);
}

VP8L_INLINE uint32_t vp8l_low_bits(uint64_t word, unsigned count)
{
    return (uint32_t)word & ((1U << count) - 1);
}

VP8L_INLINE uint32_t vp8l_take(struct vp8l_bits *bits, unsigned count)
{
    const uint64_t word = vp8l_peek(bits, bits->position);
    bits->position += count;
    return vp8l_low_bits(word, count);
}

/* After a successful top-up: whether a whole byte or a set bit is left. */
bool vp8l_has_spare_bits(const struct vp8l_bits *bits);

#endif
