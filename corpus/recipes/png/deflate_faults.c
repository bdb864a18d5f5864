/* RFC 1951: every way to break a block. The legal neighbours are in deflate_shapes.c. */
#include "stream_case.h"

#define FAULT(name, ...) .options = {.fault = ZLIB_FAULT_##name, __VA_ARGS__}

static const uint8_t lone_two_bit_distance[30] = {0, 2};

static const struct stream_case cases[] = {
    {"block-type-3", "rfc1951 3.2.3", "BTYPE is 3", FAULT(BLOCK_TYPE, ), .lost = true},
    {"block-type-3-later", "rfc1951 3.2.3", "BTYPE is 3 in the third block and a later IDAT",
     FAULT(BLOCK_TYPE, .block_size = 2, .fault_block = 2), .lost = true, .piece = 3},
    {"stored-nlen-low", "rfc1951 3.2.4", "The lowest bit of NLEN is wrong", FAULT(STORED_LENGTH, ),
     .lost = true},
    {"stored-nlen-high", "rfc1951 3.2.4", "The highest bit of NLEN is wrong, in a later IDAT",
     FAULT(STORED_LENGTH, .variant = 15), .lost = true, .piece = 1},
    {"length-codes-287", "rfc1951 3.2.7", "HLIT declares 287 codes", FAULT(LENGTH_CODES, )},
    {"length-codes-288", "rfc1951 3.2.7", "HLIT declares 288 codes",
     FAULT(LENGTH_CODES, .variant = 1)},
    {"distance-codes-31", "rfc1951 3.2.7", "HDIST declares 31 codes, which is legal",
     FAULT(DISTANCE_CODES, )},
    {"distance-codes-32", "rfc1951 3.2.7", "HDIST declares 32 codes, which is legal",
     FAULT(DISTANCE_CODES, .variant = 1)},
    {"repeat-first", "rfc1951 3.2.7", "The first code length is a repeat", FAULT(REPEAT_FIRST, ),
     .lost = true},
    {"repeat-16-overrun", "rfc1951 3.2.7", "Symbol 16 gives one length too many",
     FAULT(REPEAT_OVERRUN, ), .lost = true},
    {"repeat-17-overrun", "rfc1951 3.2.7", "Symbol 17 gives one length too many",
     FAULT(REPEAT_OVERRUN, .variant = 1, .distance_codes = 30), .lost = true},
    {"repeat-18-overrun", "rfc1951 3.2.7", "Symbol 18 gives one length too many",
     FAULT(REPEAT_OVERRUN, .variant = 2, .distance_codes = 30), .lost = true},
    {"oversubscribed-literals", "rfc1951 3.2.1",
     "The literal/length code has one 15-bit code too many",
     FAULT(OVERSUBSCRIBED, .variant = LITERAL_ALPHABET), .lost = true},
    {"oversubscribed-distances", "rfc1951 3.2.1", "The distance code has one 15-bit code too many",
     FAULT(OVERSUBSCRIBED, .variant = DISTANCE_ALPHABET), .lost = true},
    {"oversubscribed-unused", "rfc1951 3.2.1",
     "A distance code that no match uses is over-subscribed",
     FAULT(OVERSUBSCRIBED, .variant = DISTANCE_ALPHABET, .literals_only = true), .lost = true},
    {"oversubscribed-code-lengths", "rfc1951 3.2.1",
     "The code length code has one 7-bit code too many",
     FAULT(OVERSUBSCRIBED, .variant = CODE_LENGTH_ALPHABET), .lost = true},
    {"incomplete-literals", "rfc1951 3.2.1", "The literal/length code has a gap",
     FAULT(INCOMPLETE, .variant = LITERAL_ALPHABET), .lost = true},
    {"incomplete-barely", "rfc1951 3.2.1", "The literal/length code lacks one 15-bit code",
     FAULT(INCOMPLETE, .variant = LITERAL_ALPHABET, .shape = SHAPE_DEEP), .lost = true},
    {"incomplete-distances", "rfc1951 3.2.1", "The distance code has a gap",
     FAULT(INCOMPLETE, .variant = DISTANCE_ALPHABET), .lost = true},
    {"incomplete-unused", "rfc1951 3.2.1", "A distance code that no match uses has a gap",
     FAULT(INCOMPLETE, .variant = DISTANCE_ALPHABET, .literals_only = true), .lost = true},
    {"incomplete-lone-distance", "rfc1951 3.2.7", "The only distance code has two bits, not one",
     FAULT(INCOMPLETE, .variant = DISTANCE_ALPHABET, .distance_lengths = lone_two_bit_distance),
     .lost = true},
    {"incomplete-code-lengths", "rfc1951 3.2.1", "The code length code has a gap",
     FAULT(INCOMPLETE, .variant = CODE_LENGTH_ALPHABET), .lost = true},
    {"incomplete-split", "rfc1951 3.2.1",
     "The distance code has a gap, in a header spread over many IDATs",
     FAULT(INCOMPLETE, .variant = DISTANCE_ALPHABET), .lost = true, .piece = 1},
    {"no-end-of-block", "rfc1951 3.2.7", "Symbol 256 has no code", FAULT(NO_END_OF_BLOCK, ),
     .lost = true},
    {"lone-end-of-block", "rfc1951 3.2.7", "An empty block has only the code for symbol 256",
     FAULT(LONE_END_OF_BLOCK, )},
    {"zero-distance-lengths-2", "rfc1951 3.2.7", "Two distance lengths, both zero",
     FAULT(ZERO_DISTANCES, )},
    {"zero-distance-lengths-30", "rfc1951 3.2.7", "Thirty distance lengths, all zero",
     FAULT(ZERO_DISTANCES, .variant = 28)},
    {"unassigned-distance", "rfc1951 3.2.7", "A match uses the other bit of a lone distance code",
     FAULT(UNASSIGNED_CODE, ), .lost = true},
    {"unassigned-literal", "rfc1951 3.2.7", "The data uses the other bit of a lone end-of-block",
     FAULT(UNASSIGNED_CODE, .variant = 1), .lost = true},
    {"no-distance-code", "rfc1951 3.2.7", "A match in a block without distance codes",
     FAULT(NO_DISTANCE_CODE, ), .lost = true},
    {"length-symbol-286", "rfc1951 3.2.6", "A fixed block uses symbol 286", FAULT(LENGTH_SYMBOL, ),
     .lost = true},
    {"length-symbol-287", "rfc1951 3.2.6", "A fixed block uses symbol 287",
     FAULT(LENGTH_SYMBOL, .variant = 1), .lost = true},
    {"distance-symbol-30", "rfc1951 3.2.6", "A fixed block uses distance symbol 30",
     FAULT(DISTANCE_SYMBOL, ), .lost = true},
    {"distance-symbol-31", "rfc1951 3.2.6", "A fixed block uses distance symbol 31",
     FAULT(DISTANCE_SYMBOL, .variant = 1), .lost = true},
    {"distance-before-start", "rfc1951 3.2.3", "A match starts one byte before the data",
     FAULT(BEFORE_START, .block_size = 4), .lost = true},
    {"distance-before-start-split", "rfc1951 3.2.3",
     "The same in a second, dynamic block and a later IDAT",
     FAULT(BEFORE_START, .kind = BLOCK_DYNAMIC, .block_size = 2, .fault_block = 1), .lost = true,
     .piece = 5},
};

static void add_cut(struct family *f, const char *name, const char *where, enum block_kind kind,
                    unsigned size, size_t piece)
{
    const struct stream_case c = {pool_printf(f->pool, "truncated-%s", name),
                                  "rfc1951 3.2.3",
                                  pool_printf(f->pool, "The stream ends %s", where),
                                  FAULT(CUT, .kind = kind, .variant = size),
                                  .lost = true,
                                  .piece = piece};
    add_short_streams(f, &c, 1);
}

static void add_truncations(struct family *f)
{
    const struct buf *scanline = short_scanline(f->pool);
    const unsigned size = (unsigned)zlib_stream(scanline, NULL)->size;
    add_cut(f, "no-block", "before its first block", BLOCK_FIXED, 2, 0);
    add_cut(f, "stored-len", "within LEN", BLOCK_STORED, 4, 0);
    add_cut(f, "stored-data", "within a stored block's bytes", BLOCK_STORED, 10, 0);
    add_cut(f, "hdist", "before HDIST", BLOCK_DYNAMIC, 3, 0);
    add_cut(f, "code-lengths", "within the code lengths", BLOCK_DYNAMIC, 13, 0);
    add_cut(f, "literal", "within a literal", BLOCK_FIXED, 4, 0);
    add_cut(f, "literal-split", "within a literal, in a later IDAT", BLOCK_FIXED, 4, 1);
    add_cut(f, "end-of-block", "within the end-of-block code", BLOCK_FIXED, size - 5, 0);

    const struct zlib_options stored = {.kind = BLOCK_STORED};
    struct buf *stream = buf_new(f->pool);
    put_zlib_header(stream, &stored);
    put_deflate_block(stream, &(struct deflate_block){scanline, .end = scanline->size}, &stored);
    expect_error(stream, "deflate/truncated");
    const struct stream_case c = {"truncated-no-final-block", "rfc1951 3.2.3",
                                  "All the data is there, but no block is final", .lost = true};
    add_made_stream(f, &c, scanline, stream);
}

RECIPES(deflate_faults)
{
    add_short_streams(f, cases, COUNT_OF(cases));
    add_truncations(f);

    const struct lz_token run[] = {{.value = 0}, {.value = 9}, {.length = 258, .distance = 1}};
    const struct stream_case c = {"length-258-as-284", "rfc1951 3.2.5",
                                  "Length 258 is symbol 284 with all extra bits set",
                                  FAULT(258_SPELLING, )};
    add_token_stream(f, c, run, COUNT_OF(run));
}
