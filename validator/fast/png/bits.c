#include "fast/png/bits.h"

bool fast_next_piece(struct bit_buffer *bits, struct bit_source *source)
{
    if (bits->next != bits->end)
        return true;
    const uint8_t *bytes;
    const size_t count = stream_next(source->session, &source->stream, &bytes);
    if (count == 0)
        return false;
    source->fetched += count;
    bits->next = bytes;
    bits->end = bytes + count;
    return true;
}

struct bit_buffer fast_refill_bytewise(struct bit_buffer bits, struct bit_source *source)
{
    for (; bits.count < 56 && fast_next_piece(&bits, source); bits.count += 8)
        bits.word |= (uint64_t)*bits.next++ << bits.count;
    return bits;
}
