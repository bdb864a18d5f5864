#include "syntax.h"

#include "tables.h"

#include <stdlib.h>
#include <string.h>

/* ---- Findings ---- */

static void add_finding(struct frame_coder *coder, const char *rule, bool error, unsigned partition,
                        uint64_t doublings)
{
    for (unsigned i = 0; i < coder->finding_count; i++)
        if (!strcmp(coder->findings[i].rule, rule))
            return;
    if (!coder->failed)
        coder->findings[coder->finding_count++] =
            (struct coded_finding){rule, error, partition, doublings, coder->macroblock};
}

/* Notes the error, if any, on which a decoder has met its end in this partition. */
static void note_failure(struct frame_coder *coder, unsigned partition)
{
    const struct bool_coder *bools = &coder->partitions[partition];
    if (bools->needed && bools->allowed &&
        coder->frame->finishes[partition].kind == FINISH_OPENS_FF)
        add_finding(coder, "vp8/partition-start", true, partition, 0);
    else if (bools->overran)
        add_finding(coder, "vp8/partition-short", true, partition, bools->overran_at);
    else
        return;
    coder->failed = true;
}

static void note_warning(struct frame_coder *coder, const char *rule, unsigned partition,
                         uint64_t doublings)
{
    note_failure(coder, partition);
    add_finding(coder, rule, false, partition, doublings);
}

/* ---- 19.2: the frame header ---- */

static bool code_flag(struct bool_coder *bools, bool *flag)
{
    return *flag = code_bool(bools, 128, *flag);
}

static void code_field(struct bool_coder *bools, unsigned *field, unsigned bits)
{
    *field = code_literal(bools, *field, bits);
}

/* Only probabilities have eight bits, and they alone have no sign. */
static void code_option(struct bool_coder *bools, unsigned probability,
                        struct keyframe_option *option, unsigned bits)
{
    struct keyframe_option coded = {.sent = code_bool(bools, probability, option->sent)};
    if (coded.sent) {
        coded.magnitude = (uint8_t)code_literal(bools, option->magnitude, bits);
        coded.negative = bits < 8 && code_bool(bools, 128, option->negative);
    }
    *option = coded;
}

static void code_options(struct bool_coder *bools, struct keyframe_option *options, size_t count,
                         unsigned bits)
{
    for (size_t i = 0; i < count; i++)
        code_option(bools, 128, &options[i], bits);
}

static void code_segmentation(struct frame_coder *coder)
{
    struct keyframe *frame = coder->frame;
    struct bool_coder *bools = &coder->partitions[0];
    code_flag(bools, &frame->has_segment_map);
    const uint64_t data_flag_at = bools->doublings;
    if (code_flag(bools, &frame->has_segment_data)) {
        code_flag(bools, &frame->segments_are_absolute);
        code_options(bools, frame->segment_quantizers, 4, 7);
        code_options(bools, frame->segment_levels, 4, 6);
    } else {
        note_warning(coder, "vp8/segment-data-missing", 0, data_flag_at);
    }
    if (frame->has_segment_map)
        code_options(bools, frame->segment_probabilities, 3, 8);
}

void code_frame_header(struct frame_coder *coder)
{
    struct keyframe *frame = coder->frame;
    struct bool_coder *bools = &coder->partitions[0];
    coder->macroblock = UNSTATED;
    if (code_flag(bools, &frame->reserved_color_space))
        note_warning(coder, "vp8/color-space", 0, 0);
    code_flag(bools, &frame->never_clamps);
    if (code_flag(bools, &frame->segmented))
        code_segmentation(coder);
    code_flag(bools, &frame->simple_filter);
    code_field(bools, &frame->filter_level, 6);
    code_field(bools, &frame->sharpness, 3);
    if (code_flag(bools, &frame->adjusts_levels) && code_flag(bools, &frame->has_level_deltas)) {
        code_options(bools, frame->reference_deltas, 4, 6);
        code_options(bools, frame->mode_deltas, 4, 6);
    }
    code_field(bools, &frame->log2_partitions, 2);
    code_field(bools, &frame->quantizer, 7);
    code_options(bools, frame->quantizer_deltas, QUANTIZER_DELTAS, 4);
    code_flag(bools, &frame->refreshes_probabilities);
    for (size_t i = 0; i < KEYFRAME_TOKEN_PROBABILITIES; i++) {
        struct keyframe_option *update = &frame->token_probabilities[i];
        code_option(bools, keyframe_update_probabilities[i], update, 8);
        coder->token_probabilities[i] =
            update->sent ? update->magnitude : keyframe_default_probabilities[i];
    }
    if (code_flag(bools, &frame->has_skip_flags))
        code_field(bools, &frame->skip_probability, 8);
    note_failure(coder, 0);
}

/* ---- Sections 10 and 11: the modes ---- */

/* What the macroblock on the far side of an edge needs to know. All zero is outside the frame. */
struct edge {
    uint8_t split_modes[4];
    bool has_tokens[4 + 2 + 2 + 1]; /* Y, U, V and Y2. */
};

static unsigned code_segment(struct frame_coder *coder, unsigned segment)
{
    static const int8_t tree[] = {2, 4, -0, -1, -2, -3};
    const struct keyframe_option *sent = coder->frame->segment_probabilities;
    uint8_t probabilities[3];
    for (unsigned i = 0; i < 3; i++)
        probabilities[i] = sent[i].sent ? sent[i].magnitude : 255;
    return code_tree(&coder->partitions[0], tree, probabilities, segment % 4);
}

static void code_split_modes(struct bool_coder *bools, struct keyframe_macroblock *macroblock,
                             struct edge *above, struct edge *left)
{
    static const int8_t tree[] = {-SPLIT_DC, 2,  -SPLIT_TM, 4,  -SPLIT_VE, 6,
                                  8,         12, -SPLIT_HE, 10, -SPLIT_RD, -SPLIT_VR,
                                  -SPLIT_LD, 14, -SPLIT_VL, 16, -SPLIT_HD, -SPLIT_HU};
    static const uint8_t namesakes[] = {SPLIT_DC, SPLIT_VE, SPLIT_HE, SPLIT_TM};
    for (unsigned i = 0; i < 16; i++) {
        uint8_t *mode = &macroblock->split_modes[i];
        uint8_t *upper = &above->split_modes[i % 4], *former = &left->split_modes[i / 4];
        const size_t context = (size_t)*upper * SPLIT_MODES + *former;
        if (macroblock->luma_mode == WHOLE_SPLIT)
            *mode = (uint8_t)code_tree(bools, tree, &keyframe_split_mode_probabilities[context * 9],
                                       *mode);
        else
            *mode = namesakes[macroblock->luma_mode];
        *upper = *former = *mode;
    }
}

static void code_modes(struct frame_coder *coder, struct keyframe_macroblock *macroblock,
                       struct edge *above, struct edge *left)
{
    static const int8_t luma_tree[] = {-WHOLE_SPLIT, 2,        4,        6,
                                       -WHOLE_DC,    -WHOLE_V, -WHOLE_H, -WHOLE_TM};
    static const int8_t chroma_tree[] = {-WHOLE_DC, 2, -WHOLE_V, 4, -WHOLE_H, -WHOLE_TM};
    static const uint8_t luma_odds[] = {145, 156, 163, 128}, chroma_odds[] = {142, 114, 183};
    const struct keyframe *frame = coder->frame;
    struct bool_coder *bools = &coder->partitions[0];
    const uint64_t start = bools->doublings;

    const bool has_map = frame->segmented && frame->has_segment_map;
    macroblock->segment = has_map ? (uint8_t)code_segment(coder, macroblock->segment) : 0;
    macroblock->skipped =
        frame->has_skip_flags && code_bool(bools, frame->skip_probability, macroblock->skipped);
    macroblock->luma_mode = (uint8_t)code_tree(bools, luma_tree, luma_odds, macroblock->luma_mode);
    code_split_modes(bools, macroblock, above, left);
    macroblock->chroma_mode =
        (uint8_t)code_tree(bools, chroma_tree, chroma_odds, macroblock->chroma_mode);
    note_failure(coder, 0);
    if (keyframe_level(frame, macroblock, true) != keyframe_level(frame, macroblock, false))
        note_warning(coder, "vp8/filter-level-clamp", 0, start);
}

/* ---- Section 13: the tokens ---- */

/* 13.2: a magnitude of 5 or more. p holds the probabilities of the token tree. */
static unsigned code_category(struct frame_coder *coder, unsigned partition, const uint8_t *p,
                              unsigned magnitude)
{
    static const int8_t tree[] = {2, 4, -0, -1, 6, 8, -2, -3, -4, -5};
    static const uint8_t lowest[] = {5, 7, 11, 19, 35, 67}, widths[] = {1, 2, 3, 4, 5, 11};
    static const uint8_t odds[6][11] = {{159},
                                        {165, 145},
                                        {173, 148, 140},
                                        {176, 155, 140, 135},
                                        {180, 157, 141, 134, 130},
                                        {254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129}};
    struct bool_coder *bools = &coder->partitions[partition];
    unsigned category = 5, extra = 0;
    while (category && magnitude < lowest[category])
        category--;
    category = code_tree(bools, tree, p + 6, category);
    const uint64_t extra_at = bools->doublings;
    for (unsigned i = 0; i < widths[category]; i++) {
        const bool bit = (magnitude - lowest[category]) >> (widths[category] - 1 - i) & 1;
        extra = extra << 1 | code_bool(bools, odds[category][i], bit);
    }
    if (lowest[category] + extra > 2048)
        note_warning(coder, "vp8/coefficient-range", partition, extra_at);
    return lowest[category] + extra;
}

static int code_value(struct frame_coder *coder, unsigned partition, const uint8_t *p, int value)
{
    struct bool_coder *bools = &coder->partitions[partition];
    unsigned magnitude = (unsigned)clamp_to(abs(value), KEYFRAME_MAX_MAGNITUDE);
    if (!code_bool(bools, p[1], magnitude > 0))
        return 0;
    if (!code_bool(bools, p[2], magnitude > 1))
        magnitude = 1;
    else if (code_bool(bools, p[3], magnitude > 4))
        magnitude = code_category(coder, partition, p, magnitude);
    else if (code_bool(bools, p[4], magnitude > 2))
        magnitude = 3U + code_bool(bools, p[5], magnitude > 3);
    else
        magnitude = 2;
    return code_bool(bools, 128, value < 0) ? -(int)magnitude : (int)magnitude;
}

/* 13.3. Returns whether the block has a token. */
static bool code_block(struct frame_coder *coder, unsigned partition,
                       struct keyframe_macroblock *macroblock, unsigned index, unsigned context)
{
    static const uint8_t bands[16] = {0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7};
    struct bool_coder *bools = &coder->partitions[partition];
    struct keyframe_block *block = &macroblock->blocks[index];
    const size_t type = index == AT_Y2_BLOCK                   ? 1
                        : index >= AT_U_BLOCKS                 ? 2
                        : macroblock->luma_mode == WHOLE_SPLIT ? 3
                                                               : 0;
    const unsigned first = type == 0;
    unsigned end = 16, position = first;
    while (!block->spells_zeros && end && !block->values[end - 1])
        end--;
    if (first)
        block->values[0] = 0;

    const uint64_t start = bools->doublings;
    bool after_zero = false;
    for (; position < 16; position++) {
        const uint8_t *p =
            &coder->token_probabilities[((type * 8 + bands[position]) * 3 + context) * 11];
        if (!after_zero && !code_bool(bools, p[0], position < end))
            break;
        const int value = code_value(coder, partition, p, block->values[position]);
        block->values[position] = (int16_t)value;
        after_zero = !value;
        context = (unsigned)clamp_to(abs(value), 2);
        /* No step is large enough to make a smaller value overflow. */
        const int product =
            abs(value) > 64 ? value * keyframe_step(coder->frame, macroblock, index, position) : 0;
        if (product < INT16_MIN || product > INT16_MAX)
            note_warning(coder, "vp8/dequantized-overflow", partition, start);
    }
    block->spells_zeros = after_zero;
    note_failure(coder, partition);
    if (coder->clamped_block == coder->macroblock * KEYFRAME_BLOCKS + index)
        add_finding(coder, "vp8/clamping-needed", true, partition, start);
    return position > first;
}

static void code_tokens(struct frame_coder *coder, unsigned partition,
                        struct keyframe_macroblock *macroblock, struct edge *above,
                        struct edge *left)
{
    /* For each block, its place in the two edges. */
    static const char columns[] = "0123012301230123454567678", rows[] = "0000111122223333445566778";
    for (unsigned turn = 0; turn < KEYFRAME_BLOCKS; turn++) {
        const unsigned index = turn ? turn - 1 : AT_Y2_BLOCK;
        bool *upper = &above->has_tokens[columns[index] - '0'];
        bool *former = &left->has_tokens[rows[index] - '0'];
        const bool exists = index != AT_Y2_BLOCK || macroblock->luma_mode != WHOLE_SPLIT;
        if (macroblock->skipped || !exists)
            macroblock->blocks[index] = (struct keyframe_block){0};
        if (exists)
            *upper = *former =
                !macroblock->skipped &&
                code_block(coder, partition, macroblock, index, (unsigned)*upper + *former);
    }
}

void code_macroblocks(struct frame_coder *coder)
{
    const struct keyframe *frame = coder->frame;
    struct edge *above = pool_take(frame->pool, keyframe_columns(frame), sizeof *above);
    coder->macroblock = 0;
    for (uint32_t row = 0; row < keyframe_rows(frame); row++) {
        const unsigned partition = 1 + row % (1U << frame->log2_partitions);
        struct edge left = {0};
        for (uint32_t column = 0; column < keyframe_columns(frame); column++) {
            struct keyframe_macroblock *macroblock = &frame->macroblocks[coder->macroblock];
            code_modes(coder, macroblock, &above[column], &left);
            code_tokens(coder, partition, macroblock, &above[column], &left);
            coder->macroblock++;
        }
    }
    coder->macroblock = UNSTATED;
}
