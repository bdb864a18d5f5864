#include "fast/vp8l/bits.h"

static void fill_buffer(struct vp8l_bits *bits)
{
    while (bits->size < VP8L_BUFFERED) {
        if (bits->piece_size == 0)
            bits->piece_size = stream_next(bits->session, &bits->stream, &bits->piece);
        if (bits->piece_size == 0) {
            memset(bits->bytes + bits->size, 0, VP8L_LOOKAHEAD + sizeof(uint64_t));
            bits->ended = true;
            bits->mark = 8 * bits->size;
            return;
        }
        const size_t count = smaller_size(bits->piece_size, VP8L_BUFFERED - bits->size);
        memcpy(bits->bytes + bits->size, bits->piece, count);
        bits->size += count;
        bits->piece += count;
        bits->piece_size -= count;
    }
    bits->mark = 8 * (VP8L_BUFFERED - VP8L_LOOKAHEAD - sizeof(uint64_t));
}

void vp8l_open_bits(struct vp8l_bits *bits, struct session *session, const struct stream *stream)
{
    bits->position = bits->size = bits->piece_size = 0;
    bits->dropped = 0;
    bits->ended = false;
    bits->session = session;
    bits->stream = *stream;
    fill_buffer(bits);
}

bool vp8l_reload(struct vp8l_bits *bits)
{
    if (bits->ended)
        return false;
    /* The position was at most mark at the last top-up, so it is still inside the data. */
    const size_t consumed = bits->position >> 3;
    bits->size -= consumed;
    bits->dropped += consumed;
    bits->position &= 7;
    memmove(bits->bytes, bits->bytes + consumed, bits->size);
    fill_buffer(bits);
    return true;
}

bool vp8l_has_spare_bits(const struct vp8l_bits *bits)
{
    return 8 * bits->size - bits->position >= 8 || vp8l_peek(bits, bits->position) != 0;
}
