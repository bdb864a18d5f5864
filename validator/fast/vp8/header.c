#include "fast/vp8/header.h"

#include "vp8_constants.h"

enum {
    MAX_FILTER_LEVEL = 63,
    QUANTIZER_DELTAS = 5,
};

/* The fields that matter only through the segments' tables. */
struct fields {
    bool segments_are_absolute;
    int segment_indices[VP8_SEGMENTS], segment_levels[VP8_SEGMENTS];
    int level, sharpness, frame_delta, subblock_delta;
    int index, index_deltas[QUANTIZER_DELTAS];
};

/* At most 8 bits. Each takes one doubling at most, so one refill covers them. */
SPECIALIZED int take_literal(struct vp8_bools *bools, unsigned bits)
{
    uint32_t literal = 0;
    vp8_refill(bools);
    while (bits--)
        literal = 2 * literal - vp8_read_even_mask(bools);
    return (int)literal;
}

static int read_literal(struct vp8_bools *bools, unsigned bits)
{
    return take_literal(bools, bits);
}

/* A flag, and if it is set a magnitude and a sign. */
static int read_optional_number(struct vp8_bools *bools, unsigned bits)
{
    if (!read_literal(bools, 1))
        return 0;
    const int magnitude = read_literal(bools, bits);
    return read_literal(bools, 1) ? -magnitude : magnitude;
}

/* RFC 6386 9.3. */
static void read_segmentation(struct vp8_bools *bools, struct vp8_header *header,
                              struct fields *fields)
{
    header->has_segment_map = read_literal(bools, 1);
    if (read_literal(bools, 1)) {
        fields->segments_are_absolute = read_literal(bools, 1);
        for (unsigned i = 0; i < VP8_SEGMENTS; i++)
            fields->segment_indices[i] = read_optional_number(bools, 7);
        for (unsigned i = 0; i < VP8_SEGMENTS; i++)
            fields->segment_levels[i] = read_optional_number(bools, 6);
    } else {
        header->irregular = true;
    }
    for (unsigned i = 0; header->has_segment_map && i < VP8_SEGMENTS - 1; i++)
        header->segment_probabilities[i] =
            (uint8_t)(read_literal(bools, 1) ? read_literal(bools, 8) : 255);
}

/* RFC 6386 9.4. Of each four deltas, only the first concerns a key frame. */
static void read_filter(struct vp8_bools *bools, struct vp8_header *header, struct fields *fields)
{
    header->filter = read_literal(bools, 1) ? VP8_SIMPLE_FILTER : VP8_NORMAL_FILTER;
    fields->level = read_literal(bools, 6);
    fields->sharpness = read_literal(bools, 3);
    if (fields->level == 0)
        header->filter = VP8_NO_FILTER;
    const bool adjusts = read_literal(bools, 1);
    if (!adjusts || !read_literal(bools, 1))
        return;
    int deltas[8];
    for (unsigned i = 0; i < 8; i++)
        deltas[i] = read_optional_number(bools, 6);
    fields->frame_delta = deltas[0];
    fields->subblock_delta = deltas[4];
}

static int clamp(int value, int most)
{
    return value < 0 ? 0 : value > most ? most : value;
}

/* RFC 6386 14.1 and 20.4. The deltas are for Y DC, Y2 DC, Y2 AC, chroma DC and chroma AC. */
static struct vp8_steps steps_at(int index, const int *deltas)
{
    const int last = VP8_QUANTIZER_INDICES - 1;
    const int16_t y_dc = (int16_t)vp8_dc_qlookup[clamp(index + deltas[0], last)];
    const int16_t y_ac = (int16_t)vp8_ac_qlookup[clamp(index, last)];
    const int y2_dc = 2 * vp8_dc_qlookup[clamp(index + deltas[1], last)];
    const int y2_ac = vp8_ac_qlookup[clamp(index + deltas[2], last)] * 155 / 100;
    const int chroma_dc = clamp(vp8_dc_qlookup[clamp(index + deltas[3], last)], 132);
    const int chroma_ac = vp8_ac_qlookup[clamp(index + deltas[4], last)];
    return (struct vp8_steps){{
        [VP8_Y_AFTER_Y2] = {y_dc, y_ac},
        [VP8_Y2] = {(int16_t)y2_dc, (int16_t)(y2_ac < 8 ? 8 : y2_ac)},
        [VP8_CHROMA] = {(int16_t)chroma_dc, (int16_t)chroma_ac},
        [VP8_Y_ALONE] = {y_dc, y_ac},
    }};
}

/* RFC 6386 15.4. */
static struct vp8_strength strength_at(int level, int sharpness)
{
    if (level == 0)
        return (struct vp8_strength){0};
    int interior = sharpness ? clamp(level >> (sharpness > 4 ? 2 : 1), 9 - sharpness) : level;
    interior += interior == 0;
    const int inner = 2 * level + interior;
    return (struct vp8_strength){.left_limit = (uint8_t)(inner + 4),
                                 .top_limit = (uint8_t)(inner + 4),
                                 .inner_limit = (uint8_t)inner,
                                 .interior_limit = (uint8_t)interior,
                                 .hev_threshold = (uint8_t)((level >= 15) + (level >= 40))};
}

static void plan_segments(const struct fields *fields, struct vp8_header *header)
{
    const bool adds = !fields->segments_are_absolute;
    for (unsigned i = 0; i < (header->has_segment_map ? VP8_SEGMENTS : 1); i++) {
        struct vp8_segment *segment = &header->segments[i];
        segment->steps =
            steps_at(fields->segment_indices[i] + adds * fields->index, fields->index_deltas);
        const int base = fields->segment_levels[i] + adds * fields->level;
        for (int by_subblock = 0; by_subblock < 2; by_subblock++) {
            const int delta = fields->frame_delta + by_subblock * fields->subblock_delta;
            const int level = clamp(clamp(base, MAX_FILTER_LEVEL) + delta, MAX_FILTER_LEVEL);
            segment->strengths[by_subblock] = strength_at(level, fields->sharpness);
            segment->level_is_disputed[by_subblock] =
                header->filter != VP8_NO_FILTER && level != clamp(base + delta, MAX_FILTER_LEVEL);
        }
    }
}

/* RFC 6386 13.4. */
static void read_token_probabilities(struct vp8_bools *stored, uint8_t *table)
{
    uint8_t by_band[VP8_BLOCK_TYPES * VP8_BANDS][VP8_CONTEXTS][VP8_CONTEXT_STRIDE] = {0};
    struct vp8_bools bools = *stored;
    for (size_t row = 0; row < (size_t)VP8_BLOCK_TYPES * VP8_BANDS * VP8_CONTEXTS; row++) {
        const size_t group = row / VP8_CONTEXTS, context = row % VP8_CONTEXTS;
        const size_t type = group / VP8_BANDS, band = group % VP8_BANDS;
        const uint8_t *updates = vp8_coeff_update_probs[type][band][context];
        uint8_t *probabilities = by_band[group][context];
        memcpy(probabilities, vp8_default_coeff_probs[type][band][context], VP8_TOKEN_NODES);
        /* A flag that is not set has a probability over a half, and takes one doubling at most. */
        vp8_refill(&bools);
        UNROLLED(11)
        for (size_t node = 0; node < VP8_TOKEN_NODES; node++)
            if (RARELY(vp8_read_bool(&bools, updates[node])))
                probabilities[node] = (uint8_t)take_literal(&bools, 8);
    }
    *stored = bools;
    for (size_t type = 0; type < VP8_BLOCK_TYPES; type++)
        for (size_t position = 0; position < VP8_COEFFICIENTS; position++)
            memcpy(table + type * VP8_TYPE_STRIDE + position * VP8_POSITION_STRIDE,
                   by_band[type * VP8_BANDS + vp8_coeff_bands[position]], sizeof *by_band);
}

void vp8_read_header(struct vp8_bools *bools, struct vp8_header *header)
{
    struct fields fields = {0};
    header->irregular = read_literal(bools, 1); /* the reserved colour space */
    header->forbids_clamping = read_literal(bools, 1);
    header->has_segment_map = false;
    if (read_literal(bools, 1))
        read_segmentation(bools, header, &fields);
    read_filter(bools, header, &fields);
    header->partition_count = 1U << read_literal(bools, 2);
    fields.index = read_literal(bools, 7);
    for (unsigned i = 0; i < QUANTIZER_DELTAS; i++)
        fields.index_deltas[i] = read_optional_number(bools, 4);
    read_literal(bools, 1); /* refresh_entropy_probs concerns the next frame */
    read_token_probabilities(bools, header->token_probabilities);
    header->has_skip_flags = read_literal(bools, 1);
    header->skip_probability = (uint8_t)(header->has_skip_flags ? read_literal(bools, 8) : 0);
    plan_segments(&fields, header);
}
