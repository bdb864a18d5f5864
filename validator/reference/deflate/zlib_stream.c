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

/* RFC 1950 2.1: unlike deflate's numbers, this one has its most significant byte first. */
static struct field read_adler32(struct bit_reader *in)
{
    struct field checksum = {0, in->at};
    for (unsigned byte = 0; byte < 4; byte++)
        checksum.value = checksum.value << 8 | read_bits(in, 8);
    return end_field(in, PIXVET_TRACE_BLOCKS, "ADLER32", checksum);
}

/* RFC 1950 2.2: the checksum, on a byte boundary, ends the stream. */
void read_zlib_trailer(struct bit_reader *in, uint32_t computed, enum rule trailing_rule)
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
        remark(in, trailing_rule, with_length(end, 8 * unused),
               "the zlib stream is followed by %" PRIu64 " unused byte%s", unused, plural(unused));
}

void read_zlib_stream(struct bit_reader *in, struct byte_sink *sink, enum rule trailing_rule)
{
    uint32_t adler32;
    unsigned window_size = 0;

    begin_structure(in, RFC1950_2_2, "zlib stream");
    if (read_header(in, &window_size)) {
        in->truncation_rule = RULE_DEFLATE_TRUNCATED;
        if (read_deflate_data(in, window_size, sink, &adler32)) {
            if (sink->finish)
                sink->finish(sink, in->at);
            read_zlib_trailer(in, adler32, trailing_rule);
        }
    }
    end_structure(in, true);
}
