#include "reference/deflate/zlib_stream.h"

#include <inttypes.h>

/* RFC 1950 2.2: CMF and FLG. */
static bool read_header(struct bit_reader *in, unsigned *window_size)
{
    in->truncation_rule = RULE_ZLIB_HEADER_TRUNCATED;

    /* PNG 10.1 allows deflate only. Under another method the other fields mean something else. */
    const struct field cm = read_field(in, "CM", 4);
    if (cm.value != 8)
        return violation(in, RULE_ZLIB_COMPRESSION_METHOD, cm.at,
                         "the compression method CM is %u; it must be 8", cm.value);

    const struct field cinfo = read_field(in, "CINFO", 4);
    if (cinfo.value > 7)
        remark(in, RULE_ZLIB_WINDOW_SIZE, cinfo.at, "CINFO is %u; it must be 7 or less",
               cinfo.value);
    *window_size = 1U << (cinfo.value + 8);

    const struct field fcheck = read_field(in, "FCHECK", 5);
    const struct field fdict = read_field(in, "FDICT", 1);
    const struct field flevel = read_field(in, "FLEVEL", 2);
    const unsigned cmf = cinfo.value << 4 | cm.value;
    const unsigned flg = flevel.value << 6 | fdict.value << 5 | fcheck.value;
    if ((cmf * 256 + flg) % 31 != 0)
        remark(in, RULE_ZLIB_HEADER_CHECK, fcheck.at,
               "the zlib header is 0x%02x%02x, which is not a multiple of 31", cmf, flg);

    /* PNG 10.1: no preset dictionary. */
    if (fdict.value)
        return violation(in, RULE_ZLIB_PRESET_DICTIONARY, fdict.at,
                         "FDICT is set, but PNG allows no preset dictionary");
    return !in->stopped;
}

/* RFC 1950 2.2: Adler-32 is two sums modulo 65521, taken as the bytes pass to the real sink. */
struct adler32 {
    struct byte_sink sink;
    struct byte_sink *next;
    uint32_t s1, s2;
};

static void sum_bytes(struct byte_sink *sink, const uint8_t *bytes, unsigned count,
                      struct position at)
{
    struct adler32 *adler = (struct adler32 *)sink;
    uint32_t s1 = adler->s1, s2 = adler->s2;
    /* A symbol gives at most 258 bytes, too few for either sum to overflow. */
    for (unsigned i = 0; i < count; i++) {
        s1 += bytes[i];
        s2 += s1;
    }
    adler->s1 = s1 % 65521;
    adler->s2 = s2 % 65521;
    adler->next->take(adler->next, bytes, count, at);
}

/* RFC 1950 2.1: unlike deflate's numbers, this one has its most significant byte first. */
static struct field read_adler32(struct bit_reader *in)
{
    struct field checksum = {0, in->at};
    for (unsigned byte = 0; byte < 4; byte++) {
        checksum.value <<= 8;
        for (unsigned bit = 0; bit < 8; bit++)
            checksum.value |= read_bit(in) << bit;
    }
    return end_field(in, PIXVET_TRACE_BLOCKS, "ADLER32", checksum);
}

/* RFC 1950 2.2: the checksum, on a byte boundary, ends the stream. */
static void read_trailer(struct bit_reader *in, uint32_t computed, enum rule trailing_rule)
{
    in->truncation_rule = RULE_ZLIB_ADLER32_MISSING;
    skip_padding(in); /* any value is allowed */
    const struct field stored = read_adler32(in);
    if (stored.value != computed)
        remark(in, RULE_ZLIB_ADLER32, stored.at,
               "ADLER32 is 0x%08x, but the inflated data gives 0x%08x", stored.value, computed);

    const struct position end = in->at;
    const uint64_t unused = skip_rest(in);
    if (unused > 0)
        remark(in, trailing_rule, end, "the zlib stream is followed by %" PRIu64 " unused byte%s",
               unused, plural(unused));
}

void read_zlib_stream(struct bit_reader *in, struct byte_sink *sink, enum rule trailing_rule)
{
    struct adler32 adler = {.sink = {.take = sum_bytes}, .next = sink, .s1 = 1, .s2 = 0};
    unsigned window_size = 0;

    begin_structure(in, RFC1950_2_2, "zlib stream");
    if (read_header(in, &window_size)) {
        in->truncation_rule = RULE_DEFLATE_TRUNCATED;
        if (read_deflate_data(in, window_size, &adler.sink)) {
            if (sink->finish)
                sink->finish(sink, in->at);
            read_trailer(in, adler.s2 * 65536 + adler.s1, trailing_rule);
        }
    }
    end_structure(in, true);
}
