#include "reference/vp8/header.h"

#include <string.h>

/* L(n), by name. */
static struct field read_header_field(struct bool_decoder *d, const char *name, unsigned bit_count)
{
    struct field field = {.at = decoder_position(d)};
    field.value = read_literal(d, bit_count);
    trace_coded_number(d, PIXVET_TRACE_CHUNKS, field.at, name, field.value);
    return field;
}

static bool read_flag(struct bool_decoder *d, const char *name)
{
    return read_header_field(d, name, 1).value;
}

/* RFC 6386 19.2: a flag and, if it is set, a magnitude and then a sign. An unsent value is 0. */
static int read_optional_signed(struct bool_decoder *d, const char *name, unsigned bit_count)
{
    if (!read_literal(d, 1))
        return 0;
    const struct position at = decoder_position(d);
    const int magnitude = (int)read_literal(d, bit_count);
    const int value = read_literal(d, 1) ? -magnitude : magnitude;
    trace_coded_number(d, PIXVET_TRACE_CHUNKS, at, name, value);
    return value;
}

/* RFC 6386 9.2. */
static void read_color_space_and_pixel_type(struct bool_decoder *d, struct frame_header *header)
{
    const struct field color_space = read_header_field(d, "color_space", 1);
    if (color_space.value != 0)
        remark(d->frame, RULE_VP8_COLOR_SPACE, color_space.at,
               "color_space is 1, which is reserved");
    header->promises_no_clamping = read_flag(d, "clamping_type");
}

/* RFC 6386 9.3. It has the two values of segment_feature_mode backwards; 19.2 is right. */
static void read_segmentation(struct bool_decoder *d, struct segmentation *segmentation)
{
    if (!read_flag(d, "segmentation_enabled"))
        return;
    segmentation->update_map = read_flag(d, "update_mb_segmentation_map");
    const struct field update_data = read_header_field(d, "update_segment_feature_data", 1);
    if (update_data.value) {
        segmentation->absolute_values = read_flag(d, "segment_feature_mode");
        for (unsigned i = 0; i < MB_SEGMENTS; i++)
            segmentation->quantizer[i] = read_optional_signed(d, "quantizer_update_value", 7);
        for (unsigned i = 0; i < MB_SEGMENTS; i++)
            segmentation->loop_filter_level[i] = read_optional_signed(d, "lf_update_value", 6);
    } else {
        remark(d->frame, RULE_VP8_SEGMENT_DATA_MISSING, update_data.at,
               "segmentation is enabled, but the segments are given no quantizer or filter level");
    }
    for (unsigned i = 0; segmentation->update_map && i < MB_SEGMENTS - 1; i++)
        segmentation->tree_probs[i] =
            read_literal(d, 1) ? (uint8_t)read_header_field(d, "segment_prob", 8).value : 255;
}

/* RFC 6386 9.4. The filter_type bit chooses the filter, whatever the version suggests. */
static void read_loop_filter(struct bool_decoder *d, struct loop_filter_header *filter)
{
    filter->simple = read_flag(d, "filter_type");
    filter->level = (int)read_header_field(d, "loop_filter_level", 6).value;
    filter->sharpness = (int)read_header_field(d, "sharpness_level", 3).value;
    if (!read_flag(d, "loop_filter_adj_enable") || !read_flag(d, "mode_ref_lf_delta_update"))
        return;
    for (unsigned i = 0; i < LF_DELTAS; i++)
        filter->ref_frame_deltas[i] = read_optional_signed(d, "ref_frame_delta", 6);
    for (unsigned i = 0; i < LF_DELTAS; i++)
        filter->mb_mode_deltas[i] = read_optional_signed(d, "mb_mode_delta", 6);
}

/* RFC 6386 9.6. */
static void read_quant_indices(struct bool_decoder *d, struct quant_indices *quant)
{
    quant->y_ac_qi = (int)read_header_field(d, "y_ac_qi", 7).value;
    quant->y_dc_delta = read_optional_signed(d, "y_dc_delta", 4);
    quant->y2_dc_delta = read_optional_signed(d, "y2_dc_delta", 4);
    quant->y2_ac_delta = read_optional_signed(d, "y2_ac_delta", 4);
    quant->uv_dc_delta = read_optional_signed(d, "uv_dc_delta", 4);
    quant->uv_ac_delta = read_optional_signed(d, "uv_ac_delta", 4);
}

/* RFC 6386 13.4, for the probabilities of one context. */
static void read_prob_updates(struct bool_decoder *d, const uint8_t update_probs[VP8_TOKEN_NODES],
                              uint8_t probs[VP8_TOKEN_NODES])
{
    for (unsigned t = 0; t < VP8_TOKEN_NODES; t++) {
        if (!read_bool(d, update_probs[t]))
            continue;
        const struct position at = decoder_position(d);
        probs[t] = (uint8_t)read_literal(d, 8);
        trace_coded_number(d, PIXVET_TRACE_BLOCKS, at, "coeff_prob", probs[t]);
    }
}

/* RFC 6386 9.9 and 13.4: a key frame starts from the defaults, and may replace any of them. */
static void read_token_prob_update(struct bool_decoder *d, struct frame_header *header)
{
    struct session *session = d->frame->session;
    memcpy(header->coeff_probs, vp8_default_coeff_probs, sizeof header->coeff_probs);
    trace_begin(session, PIXVET_TRACE_BLOCKS, RFC6386_13_4, decoder_position(d),
                "token probability updates");
    for (unsigned i = 0; i < VP8_BLOCK_TYPES; i++)
        for (unsigned j = 0; j < VP8_BANDS; j++)
            for (unsigned k = 0; k < VP8_CONTEXTS; k++)
                read_prob_updates(d, vp8_coeff_update_probs[i][j][k], header->coeff_probs[i][j][k]);
    trace_end(session, PIXVET_TRACE_BLOCKS);
}

/* RFC 6386 19.2. */
bool read_key_frame_header(struct bool_decoder *d, struct frame_header *header)
{
    struct session *session = d->frame->session;
    *header = (struct frame_header){0};
    enter_partition(d);
    trace_begin(session, PIXVET_TRACE_CHUNKS, RFC6386_19_2, decoder_position(d), "coded header");
    read_color_space_and_pixel_type(d, header);
    read_segmentation(d, &header->segmentation);
    read_loop_filter(d, &header->loop_filter);
    header->token_partitions = 1U << read_header_field(d, "log2_nbr_of_dct_partitions", 2).value;
    read_quant_indices(d, &header->quant);
    read_flag(d, "refresh_entropy_probs"); /* it concerns the frames that follow, if any */
    read_token_prob_update(d, header);
    header->has_skip_flags = read_flag(d, "mb_no_skip_coeff");
    if (header->has_skip_flags)
        header->prob_skip_false = (uint8_t)read_header_field(d, "prob_skip_false", 8).value;
    trace_end(session, PIXVET_TRACE_CHUNKS);
    return !d->frame->stopped;
}
