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

#include "fast/png/inflater_state.h"

enum {
    NOT_ONLY_LITERALS = ENTRY_MATCH | ENTRY_RARE,
    TURN_ENTRIES = 4,
    TURN_INPUT = 7 + 7 + 8,                          /* three refills */
    TURN_OUTPUT = TURN_ENTRIES * 2 + MAX_MATCH + 64, /* literals, a match, and its excess */
};
_Static_assert(TURN_OUTPUT + ROW_MARGIN <= OUTPUT_SLACK, "a turn must fit past the limit");

/*
 * An entry whose bits have been taken, and what the next bits mean in either code. Whether a
 * literal or a match comes next is hard to predict. With both lookups started before that branch,
 * they finish while the processor recovers from a wrong guess.
 */
struct step {
    uint32_t entry, next_litlen, next_distance;
    uint64_t word; /* as it was before */
};

/* The whole entry is subtracted, which spoils only those bits of the count that refills ignore. */
SPECIALIZED void consume(struct bit_buffer *bits, uint32_t entry)
{
    bits->word >>= entry_size(entry);
    bits->count -= entry;
}

/* Through the inflater and not the code's pointer, which would take a register. */
SPECIALIZED uint32_t next_litlen(const struct inflater *inflater, const struct bit_buffer *bits)
{
    KEEP_AS_BASE(inflater);
    return entry_at_offset(inflater->litlen_table, bits->word & inflater->litlen.table_mask);
}

SPECIALIZED struct step take_entry(const struct inflater *inflater, struct bit_buffer *bits,
                                   uint32_t entry)
{
    struct step step = {.entry = entry, .word = bits->word};
    consume(bits, entry);
    step.next_litlen = next_litlen(inflater, bits);
    step.next_distance =
        entry_at_offset(inflater->distance_table, bits->word & inflater->distance.table_mask);
    COMPUTE_HERE(step.next_litlen);
    COMPUTE_HERE(step.next_distance);
    return step;
}

/*
 * Decodes until the input piece or the output nears its end, or the next symbol is neither a
 * literal nor a length; or not at all, if the buffer has no room for SPENT_BITS. False if the
 * stream is lost.
 *
 * Why it is safe:
 * - Input. A turn starts with TURN_INPUT bytes in the piece and refills at most three times.
 * - Bits. Beside the SPENT_BITS, a refill leaves 62 true bits, 54 of them accounted for. Until the
 *   next one a turn takes four entries of 12, which leaves 14 true bits for the next lookup; or
 * three of 12 and a length of 12 + 5, which leaves the distance table's 9; or a long length of 15 +
 * 5; or a distance of 15 + 13. Any index is masked, so a lookup that goes unused is harmless.
 * - Output. A turn starts below the limit and writes at most TURN_OUTPUT bytes.
 * - A match is copied only after its distance has been compared with the bytes before it.
 */
TARGET static bool decode_symbols(struct inflater *inflater)
{
    struct bit_buffer bits = inflater->bits;
    if (bits.end - bits.next < 7 + TURN_INPUT || bits.count + SPENT_BITS > 63)
        return true;
    bits.word <<= SPENT_BITS;
    bits.count += SPENT_BITS;
    const uint8_t *const last_turn = bits.end - TURN_INPUT;
    uint8_t *out = inflater->out;

    refill_word(&bits);
    uint32_t entry = next_litlen(inflater, &bits);
    while (bits.next <= last_turn && out < inflater->limit) {
        /* Loaded here, it is ready after a wrong guess too. */
        uint64_t next_bytes = load_le64(bits.next);
        COMPUTE_HERE(next_bytes);
        struct step step;
        UNROLLED(4)
        for (unsigned i = 0; i < TURN_ENTRIES; i++) {
            step = take_entry(inflater, &bits, entry);
            if (entry & NOT_ONLY_LITERALS)
                break;
            out = emit_literals(out, entry);
            entry = step.next_litlen;
        }
        if (RARELY(step.entry & ENTRY_RARE)) {
            bits.word = step.word;
            bits.count += step.entry;
            refill_from(&bits, next_bytes);
            next_bytes = load_le64(bits.next);
            entry = find_code(&inflater->litlen, bits.word >> SPENT_BITS);
            if (entry & ENTRY_RARE)
                break;
            step = take_entry(inflater, &bits, entry);
            if (!(entry & ENTRY_MATCH)) {
                out = emit_literals(out, entry);
                entry = step.next_litlen;
            }
        }
        refill_from(&bits, next_bytes);
        if (!(step.entry & ENTRY_MATCH))
            continue;

        const size_t length = match_length(inflater, step.entry, step.word >> SPENT_BITS);
        out = emit_literals(out, step.entry);
        entry = step.next_distance;
        if (RARELY(entry & ENTRY_RARE)) {
            entry = find_code(&inflater->distance, bits.word >> SPENT_BITS);
            if (entry & ENTRY_RARE)
                return false;
        }
        const size_t distance = (entry >> 16) + entry_extra(entry, bits.word >> SPENT_BITS);
        consume(&bits, entry);
        entry = next_litlen(inflater, &bits);
        refill_word(&bits);

        if (!accept_distance(inflater, distance, (size_t)(out - inflater->start)))
            return false;
        copy_match(out, distance, length);
        out += length;
    }
    bits.word >>= SPENT_BITS;
    bits.count = (bits.count & 63) - SPENT_BITS;
    inflater->bits = bits;
    inflater->out = out;
    return true;
}

#endif
