#include "container/webp/lossy_header.h"

#include "core/trace.h"

enum {
    SEGMENTS = 4,
    SEGMENT_PROBABILITIES = 3,
    FILTER_DELTAS = 4,
};

/* Section 7: the boolean entropy decoder. Each bit of the header has the probability 1/2. */
struct bool_decoder {
    struct cursor in;
    uint64_t start;
    uint32_t range; /* 128 to 255 */
    uint32_t value; /* 16 bits, of which the top 8 are compared with the split */
    uint64_t shifts;
};

/* Past the end of the partition, bytes are 0. */
static uint32_t next_byte(struct bool_decoder *decoder)
{
    return read_big_endian(&decoder->in, NULL, 1).value;
}

static uint32_t read_bool(struct bool_decoder *decoder)
{
    const uint32_t split = 1 + (decoder->range - 1) / 2;
    const uint32_t bit = decoder->value >= split << 8;
    if (bit) {
        decoder->range -= split;
        decoder->value -= split << 8;
    } else {
        decoder->range = split;
    }
    while (decoder->range < 128) {
        decoder->range <<= 1;
        decoder->value = decoder->value << 1 & 0xffff;
        if (++decoder->shifts % 8 == 0)
            decoder->value |= next_byte(decoder);
    }
    return bit;
}

static bool has_run_out(const struct bool_decoder *decoder)
{
    return decoder->shifts > 8 * (decoder->in.end - decoder->start);
}

/* A value that needed the zeros past the end is not in the file, so it is not shown. */
static void trace_value(const struct bool_decoder *decoder, struct position at, const char *name,
                        int64_t value)
{
    if (!has_run_out(decoder))
        trace_number(decoder->in.session, PIXVET_TRACE_CHUNKS, at, name, value);
}

/* L(n). Coded values share their bits, so the position is that of the byte being decoded. */
static struct field read_literal(struct bool_decoder *decoder, const char *name, unsigned bits)
{
    struct field field = {0, at_byte(decoder->start + decoder->shifts / 8)};
    while (bits-- > 0)
        field.value = field.value << 1 | read_bool(decoder);
    if (name)
        trace_value(decoder, field.at, name, field.value);
    return field;
}

static bool read_flag(struct bool_decoder *decoder, const char *name)
{
    return read_literal(decoder, name, 1).value;
}

/* Each of count values is a flag and, if that is set, a magnitude and a sign. */
static void read_deltas(struct bool_decoder *decoder, const char *name, unsigned count,
                        unsigned bits)
{
    while (count-- > 0) {
        if (!read_flag(decoder, NULL))
            continue;
        const struct field magnitude = read_literal(decoder, NULL, bits);
        const int64_t sign = read_flag(decoder, NULL) ? -1 : 1;
        trace_value(decoder, magnitude.at, name, sign * magnitude.value);
    }
}

/* 9.3 */
static void read_segmentation(struct bool_decoder *decoder)
{
    if (!read_flag(decoder, "segmentation_enabled"))
        return;
    const bool update_map = read_flag(decoder, "update_mb_segmentation_map");
    if (read_flag(decoder, "update_segment_feature_data")) {
        read_flag(decoder, "segment_feature_mode");
        read_deltas(decoder, "quantizer_update_value", SEGMENTS, 7);
        read_deltas(decoder, "lf_update_value", SEGMENTS, 6);
    }
    for (unsigned i = 0; update_map && i < SEGMENT_PROBABILITIES; i++)
        if (read_flag(decoder, NULL))
            read_literal(decoder, "segment_prob", 8);
}

/* 9.4 */
static void read_loop_filter(struct bool_decoder *decoder)
{
    read_flag(decoder, "filter_type");
    read_literal(decoder, "loop_filter_level", 6);
    read_literal(decoder, "sharpness_level", 3);
    if (read_flag(decoder, "loop_filter_adj_enable") &&
        read_flag(decoder, "mode_ref_lf_delta_update")) {
        read_deltas(decoder, "ref_frame_delta", FILTER_DELTAS, 6);
        read_deltas(decoder, "mb_mode_delta", FILTER_DELTAS, 6);
    }
}

/* 9.6 */
static void read_quantizers(struct bool_decoder *decoder)
{
    static const char *const deltas[] = {"y_dc_delta", "y2_dc_delta", "y2_ac_delta", "uv_dc_delta",
                                         "uv_ac_delta"};
    read_literal(decoder, "y_ac_qi", 7);
    for (size_t i = 0; i < sizeof deltas / sizeof *deltas; i++)
        read_deltas(decoder, deltas[i], 1, 4);
}

unsigned check_vp8_coded_header(struct cursor partition, struct position size_at)
{
    struct session *session = partition.session;
    struct bool_decoder decoder = {.in = partition, .start = partition.offset, .range = 255};
    decoder.value = next_byte(&decoder) << 8;
    decoder.value |= next_byte(&decoder);

    const struct field color_space = read_literal(&decoder, "color_space", 1);
    if (color_space.value != 0)
        add_finding(session, RULE_VP8_COLOR_SPACE, color_space.at,
                    "color_space is 1, which is reserved");
    read_flag(&decoder, "clamping_type");
    read_segmentation(&decoder);
    read_loop_filter(&decoder);
    const uint32_t log2_partitions = read_literal(&decoder, "log2_nbr_of_dct_partitions", 2).value;
    read_quantizers(&decoder);
    read_flag(&decoder, "refresh_entropy_probs");

    if (!has_run_out(&decoder))
        return 1U << log2_partitions;
    add_finding(session, RULE_VP8_PARTITION_SHORT, size_at,
                "the first partition ends inside the frame header");
    return 0;
}
