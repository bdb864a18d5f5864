/* RFC 1951: sound blocks of every kind, code shape, length and distance. */
#include "stream_case.h"

#define DYNAMIC(...) .options = {.kind = BLOCK_DYNAMIC, __VA_ARGS__}

static const struct stream_case cases[] = {
    {"fixed", "rfc1951 3.2.6", "One fixed block", .borders = "deflate/truncated"},
    {"stored", "rfc1951 3.2.4", "One stored block", .options = {.kind = BLOCK_STORED},
     .borders = "deflate/stored-length"},
    {"stored-padding-set", "rfc1951 3.2.4", "The bits skipped before LEN are ones",
     .options = {.kind = BLOCK_STORED, .padding = 0xff, .block_size = 3}},
    {"lone-distance-code", "rfc1951 3.2.7", "A dynamic block with a single one-bit distance code",
     DYNAMIC(),
     .borders = "deflate/block-type deflate/code-incomplete deflate/unassigned-code "
                "deflate/no-distance-code"},
    {"no-distances", "rfc1951 3.2.7", "A block of literals with one distance length, of zero",
     DYNAMIC(.literals_only = true),
     .borders = "deflate/zero-distance-lengths deflate/no-distance-code"},
    {"smallest-codes", "rfc1951 3.2.7",
     "Each block has codes for one literal and end-of-block only", DYNAMIC(.block_size = 1),
     .borders = "deflate/lone-end-of-block deflate/no-end-of-block"},
    {"deep-codes", "rfc1951 3.2.7", "Codes of 15 bits, sent with codes of 7",
     DYNAMIC(.shape = SHAPE_DEEP),
     .borders = "deflate/code-incomplete deflate/code-oversubscribed"},
    {"full-codes", "rfc1951 3.2.7", "All 286, 30 and 19 symbols have codes",
     DYNAMIC(.shape = SHAPE_FULL),
     .borders = "deflate/too-many-length-codes deflate/many-distance-codes"},
    {"no-repeats", "rfc1951 3.2.7", "Every code length is sent by itself",
     DYNAMIC(.repeats = REPEATS_NONE)},
    {"repeat-16-of-zeros", "rfc1951 3.2.7", "Symbol 16 repeats zeros, also after symbol 18",
     DYNAMIC(.repeats = REPEATS_PREFER_16)},
    {"zeros-into-distances", "rfc1951 3.2.7",
     "One run of zeros covers both alphabets, and another ends with the last length",
     DYNAMIC(.literal_codes = 286, .distance_codes = 30), .borders = "deflate/repeat-overrun"},
};

static void add_boundaries(struct family *f)
{
    static const uint8_t literals[286] = {3, 3, 3, 3, [256] = 3, 3, 3, 3};
    static const uint8_t distances[30] = {3, 3, 3, 3, 3, 3, 3, 3};
    const struct lz_token tokens[] = {{.value = 0}, {.value = 3}, {.length = 4, .distance = 2}};
    const struct stream_case repeats = {
        "repeat-into-distances", "rfc1951 3.2.7",
        "Symbol 16 follows the first length, and later runs on into the distance lengths",
        DYNAMIC(.literal_lengths = literals, .distance_lengths = distances),
        .borders = "deflate/repeat-without-length"};
    add_token_stream(f, repeats, tokens, COUNT_OF(tokens));
    const struct stream_case first_byte = {"distance-to-start", "rfc1951 3.2.3",
                                           "A match starts at the first byte and overlaps itself",
                                           .borders = "deflate/distance-before-start"};
    add_token_stream(f, first_byte, tokens, COUNT_OF(tokens));
}

/* Fresh literals between the matches keep the data from repeating, so a wrong distance shows. */
static void add_all_symbols(struct family *f)
{
    struct dice dice = {.state = 5};
    struct lz_token *tokens = pool_take(f->pool, 1024, sizeof *tokens);
    size_t count = 0;
    for (uint32_t value = 0; value < 256; value++)
        tokens[count++].value = value;
    for (uint32_t length = 3, size = 256; length <= 258; size += length++ + 1) {
        tokens[count++] = (struct lz_token){
            .length = length, .distance = 1 + roll(&dice, size < 32768 ? size : 32768)};
        tokens[count++].value = roll(&dice, 256);
    }
    for (uint32_t symbol = 0, first = 1; symbol < 30; symbol++) {
        const uint32_t range = symbol < 4 ? 1 : 1U << (symbol / 2 - 1);
        tokens[count++] = (struct lz_token){.length = 3, .distance = first};
        tokens[count++].value = roll(&dice, 256);
        first += range;
        tokens[count++] = (struct lz_token){.length = 4, .distance = first - 1};
    }
    const char *what = "Every literal, every length, and both ends of every distance symbol";
    const struct stream_case fixed = {
        "all-symbols-fixed", "rfc1951 3.2.5", what,
        .borders = "deflate/length-symbol deflate/distance-symbol deflate/length-258-spelling"};
    const struct stream_case deep = {"all-symbols-deep", "rfc1951 3.2.5", what,
                                     DYNAMIC(.shape = SHAPE_DEEP)};
    const struct stream_case mixed = {"all-symbols-random-codes", "rfc1951 3.2.5", what,
                                      DYNAMIC(.shape = SHAPE_RANDOM, .repeats = REPEATS_RANDOM,
                                              .block_size = 9000, .dice = &dice)};
    add_token_stream(f, fixed, tokens, count);
    add_token_stream(f, deep, tokens, count);
    add_token_stream(f, mixed, tokens, count);
}

static void put_empty_blocks(struct buf *stream, const struct buf *scanline, size_t at, bool final)
{
    for (enum block_kind kind = BLOCK_FIXED; kind <= BLOCK_DYNAMIC; kind++) {
        const struct deflate_block block = {scanline, at, at,
                                            .final = final && kind == BLOCK_DYNAMIC};
        put_deflate_block(stream, &block, &(struct zlib_options){.kind = kind});
    }
}

static void add_mixed_blocks(struct family *f)
{
    const struct zlib_options stored = {.kind = BLOCK_STORED}, fixed = {.kind = BLOCK_FIXED};
    const struct lz_token match = {.length = 4, .distance = 2};
    const struct buf *scanline = short_scanline(f->pool);
    struct buf *stream = buf_new(f->pool);
    put_zlib_header(stream, &fixed);
    put_empty_blocks(stream, scanline, 0, false);
    put_deflate_block(stream, &(struct deflate_block){scanline, .end = 3}, &stored);
    put_empty_blocks(stream, scanline, 3, false);
    put_deflate_block(stream, &(struct deflate_block){scanline, 3, 7, &match, 1, false}, &fixed);
    put_empty_blocks(stream, scanline, 7, true);
    put_zlib_trailer(stream, scanline, &fixed);
    const struct stream_case c = {
        "empty-blocks", "rfc1951 3.2.3",
        "Empty blocks of each type all around, and a match into an earlier stored block",
        .piece = 0};
    add_made_stream(f, &c, scanline, stream);
}

/* Bytes of 255 also take the sums of Adler-32 to their largest. */
static void add_longest_stored(struct family *f)
{
    struct buf *scanline = BYTES(f->pool, "\0");
    put_fill(scanline, 0xff, 65535);
    const struct stream_case c = {"stored-65535", "rfc1951 3.2.4",
                                  "A stored block of 65535 bytes, and one of a single byte",
                                  .options = {.kind = BLOCK_STORED}};
    add_made_stream(f, &c, scanline, zlib_stream(scanline, &c.options));
}

RECIPES(deflate_shapes)
{
    add_short_streams(f, cases, COUNT_OF(cases));
    add_boundaries(f);
    add_all_symbols(f);
    add_mixed_blocks(f);
    add_longest_stored(f);
}
