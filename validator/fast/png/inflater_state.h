/* What the parts of the inflater share. */
#ifndef FAST_PNG_INFLATER_STATE_H
#define FAST_PNG_INFLATER_STATE_H

#include "core/engine.h"
#include "fast/png/band.h"
#include "fast/png/bits.h"
#include "fast/png/codes.h"

enum {
    MAX_DISTANCE = 32768,
    MAX_MATCH = 258,
    MAX_DISTANCE_TABLE_BITS = 9,
    /* Room past the limit of the output, for one turn of the symbol loop and then ROW_MARGIN. */
    OUTPUT_SLACK = 512,
};

enum inflater_state {
    AT_BLOCK_HEADER,
    IN_STORED_BLOCK,
    IN_CODED_BLOCK,
    AFTER_LAST_BLOCK,
    STREAM_FINISHED,
    STREAM_FAILED,
};

struct inflater {
    uint32_t litlen_table[1 << MAX_TABLE_BITS]; /* first, so that a lookup adds no displacement */

    /*
     * The reader's part: the bytes from `unread` to `out` wait for it, and it advances `unread`.
     * The last `fresh` of them are new. ROW_MARGIN bytes on either side are safe to load.
     */
    const uint8_t *unread;
    uint8_t *out;
    size_t fresh;

    uint8_t *start, *end; /* of the output, without its slack */
    uint8_t *limit;       /* decoding pauses at it or a little past it; never beyond `end` */
    struct bit_buffer bits;
    struct bit_source source;
    const struct png_kernels *kernels;

    enum inflater_state state;
    bool irregular; /* in this stretch; the outline keeps it afterwards */
    bool ends_irregularly, last_block, has_fixed_codes;
    struct outline outline;
    size_t declared_window, stored_left;
    uint64_t block_size; /* inflated since the last codes were read; at first, as expected */

    struct huffman_code litlen, distance;
    uint32_t litlen_meanings[MAX_LITLEN_SYMBOLS], distance_meanings[MAX_DISTANCE_SYMBOLS];
    uint32_t distance_table[1 << MAX_DISTANCE_TABLE_BITS];
    uint8_t buffer[];
};

/* Judges a match's distance, given how many bytes lie before it. False if the stream is lost. */
SPECIALIZED bool accept_distance(struct inflater *inflater, size_t distance, size_t available)
{
    if (RARELY(distance > inflater->declared_window)) {
        inflater->irregular = true;
        inflater->declared_window = MAX_DISTANCE; /* only the first such match is a finding */
    }
    return !RARELY(distance > available);
}

/* RFC 1951 3.2.5: symbol 284 stops at 257, one short of what its five extra bits can say. */
SPECIALIZED size_t match_length(struct inflater *inflater, uint32_t entry, uint64_t word)
{
    const size_t extra = entry_extra(entry, word), length = (entry >> 24) + 3 + extra;
    if (RARELY(extra == 31) && length == MAX_MATCH)
        inflater->irregular = true;
    return length;
}

/* Stores two bytes, however many literals the entry holds. */
SPECIALIZED uint8_t *emit_literals(uint8_t *out, uint32_t entry)
{
    store_le(out, entry >> 16, 2);
    return out + entry_literal_count(entry);
}

#endif
