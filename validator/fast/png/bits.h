/* Reads a deflate stream's bits in place, from one piece of input after another. */
#ifndef FAST_PNG_BITS_H
#define FAST_PNG_BITS_H

#include "core/input.h"
#include "fast/words.h"

/*
 * The next bit is the lowest of `word`. Above the `count` bits that are accounted for lie zeros or
 * the true bits of the bytes at `next`, so loading those bytes again changes nothing.
 */
struct bit_buffer {
    uint64_t word;
    unsigned count; /* at most 63 */
    const uint8_t *next, *end;
};

struct bit_source {
    struct session *session;
    struct stream stream;
    uint64_t fetched; /* bytes in all the pieces so far */
};

/* Moves on to the next piece once this one is used up. False at the end of the stream. */
bool fast_next_piece(struct bit_buffer *bits, struct bit_source *source);

/* Takes and returns a value, so that a caller's copy can stay in registers. */
struct bit_buffer fast_refill_bytewise(struct bit_buffer bits, struct bit_source *source);

/*
 * Needs 8 bytes at `next` and steps over at most 7. Afterwards 56 or more bits are accounted for,
 * and all 64 are true. Only the low six bits of `count` matter here.
 */
SPECIALIZED void refill_from(struct bit_buffer *bits, uint64_t next_bytes)
{
    bits->word |= next_bytes << (bits->count & 63);
    bits->next += (~bits->count >> 3) & 7;
    bits->count |= 56;
}

SPECIALIZED void refill_word(struct bit_buffer *bits)
{
    refill_from(bits, load_le64(bits->next));
}

/* Afterwards there are 56 or more bits, or all that the stream has left and then zeros. */
SPECIALIZED void refill(struct bit_buffer *bits, struct bit_source *source)
{
    if (RARELY(bits->end - bits->next < 8))
        *bits = fast_refill_bytewise(*bits, source);
    else
        refill_word(bits);
}

/* False if the buffer does not have so many. */
SPECIALIZED bool drop_bits(struct bit_buffer *bits, unsigned count)
{
    if (RARELY(count > bits->count))
        return false;
    bits->word >>= count;
    bits->count -= count;
    return true;
}

/* Up to 32 bits. False if the stream ends first. */
SPECIALIZED bool take_bits(struct bit_buffer *bits, struct bit_source *source, unsigned count,
                           uint32_t *value)
{
    if (bits->count < count)
        refill(bits, source);
    *value = (uint32_t)(bits->word & ((UINT64_C(1) << count) - 1));
    return drop_bits(bits, count);
}

static inline uint64_t bits_taken(const struct bit_buffer *bits, const struct bit_source *source)
{
    return 8 * (source->fetched - (size_t)(bits->end - bits->next)) - bits->count;
}

static inline void skip_to_byte_boundary(struct bit_buffer *bits)
{
    drop_bits(bits, bits->count % 8);
}

#endif
