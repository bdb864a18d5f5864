#include "fast/png/block_header.h"

enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH_SYMBOL = 257,
    CODE_LENGTH_TABLE_BITS = 7, /* the longest that a three-bit length can ask for */
    REPEATS_PREVIOUS = 1 << 20,
};

/* RFC 1951 3.2.7: a run of one length, from bit 16. Its least count stands from bit 24. */
#define RUN(least, extra_bits) ((least) << 24 | (extra_bits))
#define ONCE(length) (RUN(1, 0) | (length) << 16)
#define ONCE_4(n) ONCE(n), ONCE((n) + 1), ONCE((n) + 2), ONCE((n) + 3)
static const uint32_t code_length_meanings[DEFLATE_CODE_LENGTH_CODES] = {
    ONCE_4(0), ONCE_4(4), ONCE_4(8), ONCE_4(12), RUN(3, 2) | REPEATS_PREVIOUS,
    RUN(3, 3), RUN(11, 7)};

void fast_prepare_codes(struct inflater *inflater)
{
    inflater->litlen.table = inflater->litlen_table;
    inflater->distance.table = inflater->distance_table;
    inflater->has_fixed_codes = false;

    uint32_t *litlen = inflater->litlen_meanings, *distance = inflater->distance_meanings;
    for (uint32_t literal = 0; literal < LITERAL_SYMBOLS; literal++)
        litlen[literal] = literal << 16 | ENTRY_ONE_LITERAL;
    litlen[END_OF_BLOCK] = ENTRY_END_OF_BLOCK;
    for (unsigned i = 0; i < DEFLATE_LENGTH_SYMBOLS; i++)
        litlen[FIRST_LENGTH_SYMBOL + i] = (uint32_t)(deflate_lengths[i].base - 3) << 24 |
                                          ENTRY_MATCH | deflate_lengths[i].extra_bits;
    for (unsigned i = 0; i < DEFLATE_DISTANCE_SYMBOLS; i++)
        distance[i] = (uint32_t)deflate_distances[i].base << 16 | deflate_distances[i].extra_bits;
    /* RFC 1951 3.2.6: these can have codes, but never occur. */
    litlen[286] = litlen[287] = distance[30] = distance[31] = ENTRY_INVALID;
}

/* A large table pays only in a long block. The last block and the file's size hint at that. */
static bool expects_long_block(const struct inflater *inflater)
{
    const struct bit_source *source = &inflater->source;
    const uint64_t input_left = source->session->input.size - source->stream.offset +
                                (size_t)(inflater->bits.end - inflater->bits.next);
    return inflater->block_size >= 4096 && input_left >= 2048;
}

/* The distance lengths follow the literal/length ones. False if either code is unusable. */
static bool build_codes(struct inflater *inflater, const uint8_t *lengths, unsigned litlen_count,
                        unsigned distance_count)
{
    const bool long_block = expects_long_block(inflater);
    const struct code_request litlen = {.lengths = lengths,
                                        .meanings = inflater->litlen_meanings,
                                        .symbol_count = litlen_count,
                                        .table_bits = long_block ? MAX_TABLE_BITS : 11,
                                        .pair_literals = long_block};
    const struct code_request distance = {.lengths = lengths + litlen_count,
                                          .meanings = inflater->distance_meanings,
                                          .symbol_count = distance_count,
                                          .table_bits = long_block ? MAX_DISTANCE_TABLE_BITS : 8};
    const enum code_shape litlen_shape = fast_build_code(&inflater->litlen, &litlen);
    const enum code_shape distance_shape = fast_build_code(&inflater->distance, &distance);
    if (litlen_shape == CODE_LONE || (distance_shape == CODE_EMPTY && distance_count > 1))
        inflater->irregular = true;
    return lengths[END_OF_BLOCK] && litlen_shape != CODE_BROKEN && distance_shape != CODE_BROKEN;
}

/* RFC 1951 3.2.6. */
static bool use_fixed_codes(struct inflater *inflater)
{
    if (inflater->has_fixed_codes)
        return true;
    uint8_t lengths[MAX_LITLEN_SYMBOLS + MAX_DISTANCE_SYMBOLS];
    memset(lengths, 8, MAX_LITLEN_SYMBOLS);
    memset(lengths + 144, 9, 256 - 144);
    memset(lengths + 256, 7, 280 - 256);
    memset(lengths + MAX_LITLEN_SYMBOLS, 5, MAX_DISTANCE_SYMBOLS);
    inflater->has_fixed_codes = true;
    return build_codes(inflater, lengths, MAX_LITLEN_SYMBOLS, MAX_DISTANCE_SYMBOLS);
}

/* RFC 1951 3.2.7. */
static bool read_code_length_code(struct inflater *inflater, unsigned count,
                                  struct huffman_code *code)
{
    uint8_t lengths[DEFLATE_CODE_LENGTH_CODES] = {0};
    for (unsigned i = 0; i < count; i++) {
        uint32_t length;
        if (!take_bits(&inflater->bits, &inflater->source, 3, &length))
            return false;
        lengths[deflate_code_length_order[i]] = (uint8_t)length;
    }
    const struct code_request request = {.lengths = lengths,
                                         .meanings = code_length_meanings,
                                         .symbol_count = DEFLATE_CODE_LENGTH_CODES,
                                         .table_bits = CODE_LENGTH_TABLE_BITS};
    return fast_build_code(code, &request) == CODE_COMPLETE;
}

/*
 * Every symbol is taken as a run, which leaves no branch to mispredict. It stores eight bytes, for
 * which `lengths` has seven to spare. Only runs of zeros are longer, and `lengths` starts zeroed.
 */
static bool read_code_lengths(struct inflater *inflater, const struct huffman_code *code,
                              uint8_t *lengths, size_t count)
{
    const uint32_t *table = code->table;
    const size_t mask = code->table_mask >> SPENT_BITS;
    struct bit_buffer bits = inflater->bits;
    refill(&bits, &inflater->source);
    if (table[bits.word & mask] & REPEATS_PREVIOUS)
        return false;
    size_t filled = 0;
    uint64_t length = 0;
    while (filled < count) {
        /* The last refill left enough bits for this entry, so its lookup need not wait. */
        const uint32_t entry = table[bits.word & mask];
        refill(&bits, &inflater->source);
        const uint64_t kept = entry & REPEATS_PREVIOUS ? 15 : 0;
        length = (length & kept) | (entry >> 16 & 15);
        store_le(lengths + filled, length * UINT64_C(0x0101010101010101), 8);
        filled += (entry >> 24) + entry_extra(entry, bits.word);
        if (!drop_bits(&bits, entry_size(entry)))
            return false;
    }
    inflater->bits = bits;
    return filled == count;
}

/* RFC 1951 3.2.7. */
static bool read_dynamic_codes(struct inflater *inflater)
{
    uint32_t counts;
    if (!take_bits(&inflater->bits, &inflater->source, 5 + 5 + 4, &counts))
        return false;
    const unsigned litlen_count = (counts & 31) + 257, distance_count = (counts >> 5 & 31) + 1;
    if (litlen_count > FIRST_LENGTH_SYMBOL + DEFLATE_LENGTH_SYMBOLS ||
        distance_count > DEFLATE_DISTANCE_SYMBOLS)
        inflater->irregular = true;

    /* The distance code is about to be replaced, so the code-length code borrows its room. */
    struct huffman_code *code = &inflater->distance;
    inflater->has_fixed_codes = false;
    uint8_t lengths[MAX_LITLEN_SYMBOLS + MAX_DISTANCE_SYMBOLS + 7] = {0};
    return read_code_length_code(inflater, (counts >> 10) + 4, code) &&
           read_code_lengths(inflater, code, lengths, litlen_count + distance_count) &&
           build_codes(inflater, lengths, litlen_count, distance_count);
}

/* RFC 1951 3.2.4. */
static bool read_stored_length(struct inflater *inflater)
{
    uint32_t both;
    skip_to_byte_boundary(&inflater->bits);
    if (!take_bits(&inflater->bits, &inflater->source, 32, &both))
        return false;
    inflater->stored_left = both & 0xffff;
    return inflater->stored_left == ~both >> 16;
}

/* RFC 1951 3.2.3. */
enum inflater_state fast_read_block_header(struct inflater *inflater)
{
    uint32_t header;
    if (!take_bits(&inflater->bits, &inflater->source, 3, &header))
        return STREAM_FAILED;
    inflater->last_block = header & 1;
    switch (header >> 1) {
    case 0:
        return read_stored_length(inflater) ? IN_STORED_BLOCK : STREAM_FAILED;
    case 1:
        return use_fixed_codes(inflater) ? IN_CODED_BLOCK : STREAM_FAILED;
    case 2:
        return read_dynamic_codes(inflater) ? IN_CODED_BLOCK : STREAM_FAILED;
    default:
        return STREAM_FAILED;
    }
}
