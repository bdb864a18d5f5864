/*
 * The inner loop of inflation, compiled once for each instruction set. The including file defines
 * TARGET, its function attributes, and
 *
 *     void copy_match(uint8_t *out, size_t distance, size_t length)
 *
 * which may load the 16 bytes before `out` and write up to 64 bytes too many.
 */
#ifndef FAST_PNG_SYMBOL_LOOP_H
#define FAST_PNG_SYMBOL_LOOP_H

#include "fast/png/inflater.h"

enum {
    NOT_ONLY_LITERALS = ENTRY_MATCH | ENTRY_RARE,
    TURN_INPUT = 7 + 8,                       /* two refills */
    TURN_OUTPUT = 3 * 2 + 1 + MAX_MATCH + 64, /* literals, a match, and its excess */
};
_Static_assert(TURN_OUTPUT + ROW_MARGIN <= OUTPUT_SLACK, "a turn must fit past the limit");

/* The whole entry is subtracted, which spoils only those bits of the count that refills ignore. */
SPECIALIZED void consume(struct bit_buffer *bits, uint32_t entry)
{
    bits->word >>= entry_size(entry);
    bits->count -= entry;
}

SPECIALIZED uint8_t *emit_literals(uint8_t *out, struct bit_buffer *bits, uint32_t entry)
{
    consume(bits, entry);
    store_le(out, entry >> 16, 2);
    return out + entry_literal_count(entry);
}

/* Through the inflater and not the code's pointer, which would take a register. */
SPECIALIZED uint32_t next_litlen(const struct inflater *inflater, const struct bit_buffer *bits)
{
    return inflater->litlen_table[bits->word & inflater->litlen.table_mask];
}

/*
 * Decodes until the input piece or the output nears its end, or the next symbol is neither a
 * literal nor a length. False if the stream is lost.
 *
 * Why it is safe:
 * - Input. A turn starts with TURN_INPUT bytes in the piece and refills at most twice.
 * - Bits. A refill leaves 64 true bits, 56 of them accounted for. Until the next one a turn takes
 *   at most 48: four table entries of 12, or a length of 15 + 5 and a distance of 15 + 13. That
 *   leaves enough true bits to look up the next entry without waiting for the refill.
 * - Output. A turn starts below the limit and writes at most TURN_OUTPUT bytes.
 * - A match is copied only after its distance has been compared with the bytes before it.
 */
TARGET static bool decode_symbols(struct inflater *inflater)
{
    struct bit_buffer bits = inflater->bits;
    if (bits.end - bits.next < 7 + TURN_INPUT)
        return true;
    const uint8_t *const last_turn = bits.end - TURN_INPUT;
    uint8_t *out = inflater->out;

    refill_word(&bits);
    uint32_t entry = next_litlen(inflater, &bits);
    while (bits.next <= last_turn && out < inflater->limit) {
        if (!(entry & NOT_ONLY_LITERALS)) {
            unsigned taken = 0;
#pragma GCC unroll 4
            do {
                out = emit_literals(out, &bits, entry);
                entry = next_litlen(inflater, &bits);
            } while (++taken < 4 && !(entry & NOT_ONLY_LITERALS));
            refill_word(&bits);
            if (taken == 4)
                continue;
        }
        if (RARELY(entry & ENTRY_RARE)) {
            entry = find_code(&inflater->litlen, bits.word);
            if (entry & ENTRY_RARE)
                break;
            if (!(entry & ENTRY_MATCH)) {
                out = emit_literals(out, &bits, entry);
                entry = next_litlen(inflater, &bits);
                refill_word(&bits);
                continue;
            }
        }

        const size_t extra = entry_extra(entry, bits.word);
        const size_t length = (entry >> 24) + 3 + extra;
        judge_length(inflater, length, extra);
        out = emit_literals(out, &bits, entry);
        entry = inflater->distance_table[bits.word & inflater->distance.table_mask];
        if (RARELY(entry & ENTRY_RARE)) {
            entry = find_code(&inflater->distance, bits.word);
            if (entry & ENTRY_RARE)
                return false;
        }
        const size_t distance = (entry >> 16) + entry_extra(entry, bits.word);
        consume(&bits, entry);
        entry = next_litlen(inflater, &bits);
        refill_word(&bits);

        if (!accept_distance(inflater, distance, (size_t)(out - inflater->start)))
            return false;
        copy_match(out, distance, length);
        out += length;
    }
    bits.count &= 63;
    inflater->bits = bits;
    inflater->out = out;
    return true;
}

#endif
