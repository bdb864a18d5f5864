/* RFC 1950: the header, the window and the checksum. */
#include "stream_case.h"

/* No decoder may let a wrong header or checksum pass, nor a dictionary that it cannot have. */
#define REFUSE .refuse = "rfc1950 2.3"

static const struct stream_case cases[] = {
    {"plain", "rfc1950 2.2", "A sound header and checksum",
     .borders = "zlib/header-truncated zlib/compression-method zlib/window-size zlib/header-check "
                "zlib/preset-dictionary zlib/adler32 zlib/adler32-missing"},
    {"level-3", "rfc1950 2.2", "FLEVEL is 3, which means nothing to a decoder",
     .options = {.level = 3}},
    {"padding-set", "rfc1950 2.2", "The bits before the checksum are ones",
     .options = {.padding = 0xff}},
    {"no-bytes", "rfc1950 2.2", "The only IDAT is empty", .options = {.fault = ZLIB_FAULT_CUT},
     .lost = true},
    {"one-byte", "rfc1950 2.2", "The stream ends after CMF",
     .options = {.fault = ZLIB_FAULT_CUT, .variant = 1}, .lost = true},
    {"method-7", "png3 10.1", "CM is 7", .options = {.fault = ZLIB_FAULT_METHOD, .variant = 14},
     .lost = true, REFUSE},
    {"method-9", "png3 10.1", "CM is 9", .options = {.fault = ZLIB_FAULT_METHOD}, .lost = true,
     REFUSE},
    {"cinfo-8", "rfc1950 2.2", "CINFO is 8", .options = {.fault = ZLIB_FAULT_WINDOW_SIZE}, REFUSE},
    {"cinfo-15", "rfc1950 2.2", "CINFO is 15",
     .options = {.fault = ZLIB_FAULT_WINDOW_SIZE, .variant = 7}, REFUSE},
    {"fcheck", "rfc1950 2.2", "FCHECK is off by one", .options = {.fault = ZLIB_FAULT_HEADER_CHECK},
     REFUSE},
    {"fcheck-split", "rfc1950 2.2", "FCHECK is off by one, in the second IDAT",
     .options = {.fault = ZLIB_FAULT_HEADER_CHECK}, REFUSE, .piece = 1},
    {"dictionary", "png3 10.1", "FDICT is set", .options = {.fault = ZLIB_FAULT_DICTIONARY},
     .lost = true, REFUSE},
    {"adler32-s1", "rfc1950 2.2", "The first sum of Adler-32 is wrong",
     .options = {.fault = ZLIB_FAULT_ADLER32}, REFUSE},
    {"adler32-s2", "rfc1950 2.2", "The second sum of Adler-32 is wrong",
     .options = {.fault = ZLIB_FAULT_ADLER32, .variant = 31}, REFUSE},
    {"adler32-split", "rfc1950 2.2", "A wrong Adler-32 is spread over four IDATs",
     .options = {.fault = ZLIB_FAULT_ADLER32}, REFUSE, .piece = 1},
    {"one-byte-idats", "png3 10.2", "Every byte of a dynamic block is an IDAT of its own",
     .options = {.kind = BLOCK_DYNAMIC}, .piece = 1},
};

static void add_missing_checksums(struct family *f)
{
    const unsigned size = (unsigned)zlib_stream(short_scanline(f->pool), NULL)->size;
    const struct stream_case cut[] = {
        {"adler32-absent", "rfc1950 2.2", "The stream ends with its final block",
         .options = {.fault = ZLIB_FAULT_CUT, .variant = size - 4}},
        {"adler32-short", "rfc1950 2.2", "Adler-32 lacks its last byte",
         .options = {.fault = ZLIB_FAULT_CUT, .variant = size - 1}},
        {"adler32-short-split", "rfc1950 2.2", "Adler-32 lacks its last byte, after three IDATs",
         .options = {.fault = ZLIB_FAULT_CUT, .variant = size - 1}, .piece = 1},
    };
    add_short_streams(f, cut, COUNT_OF(cut));
}

/* Three marker bytes, a long run, and a match that fetches the markers from `distance` back. */
static void add_far_match(struct family *f, unsigned window_bits, uint32_t distance)
{
    struct lz_token tokens[160] = {
        {.value = 0}, {.value = 1}, {.value = 2}, {.value = 3}, {.value = 0xff}};
    size_t count = 5;
    for (uint32_t left = distance - 4; left; left -= tokens[count++].length)
        tokens[count] = (struct lz_token){.length = left > 258 ? 250 : left, .distance = 1};
    tokens[count++] = (struct lz_token){.length = 3, .distance = distance};
    const uint32_t window = 1U << window_bits;
    const struct stream_case c = {
        pool_printf(f->pool, "window-%u-distance-%u", window, distance), "rfc1950 2.2",
        pool_printf(f->pool, "A match reaches back %u bytes in a window of %u", distance, window),
        .options = {.window_bits = window_bits},
        .borders = distance == window ? "zlib/distance-beyond-window" : NULL};
    add_token_stream(f, c, tokens, count);
}

static void add_two_far_matches(struct family *f)
{
    static const struct lz_token tokens[] = {{.value = 0},
                                             {.value = 1},
                                             {.value = 2},
                                             {.length = 258, .distance = 1},
                                             {.length = 3, .distance = 260},
                                             {.length = 3, .distance = 263}};
    const struct stream_case c = {"window-256-two-matches", "rfc1950 2.2",
                                  "Two matches reach beyond a window of 256, which is one fault",
                                  .options = {.window_bits = 8}};
    add_token_stream(f, c, tokens, COUNT_OF(tokens));
}

RECIPES(zlib_wrapper)
{
    add_short_streams(f, cases, COUNT_OF(cases));
    add_missing_checksums(f);
    add_two_far_matches(f);
    for (unsigned bits = 8; bits <= 15; bits++) {
        add_far_match(f, bits, 1U << bits);
        if (bits < 15)
            add_far_match(f, bits, (1U << bits) + 1);
    }
}
