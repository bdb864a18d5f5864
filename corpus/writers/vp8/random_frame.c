#include "random_frame.h"

#include "writer.h"

enum {
    /* Decoders agree on a block whose dequantised magnitudes sum to no more than this. A Y2 block
     * hands an eighth of its sum on to each block of luma. */
    SAFE_SUM = 8000,
    SAFE_Y2_SUM = 32000,
    /* The modes of more macroblocks could outgrow the 19 bits of the first partition's size. */
    MANY_MACROBLOCKS = 30000,
};

static bool chance(struct dice *dice, uint32_t one_in)
{
    return roll(dice, one_in) == one_in - 1;
}

/* 0 to highest, with both ends likely. */
static unsigned roll_to(struct dice *dice, unsigned highest)
{
    return chance(dice, 4) ? roll(dice, 2) * highest : roll(dice, highest + 1);
}

static void roll_options(struct keyframe_option *options, size_t count, unsigned highest,
                         struct dice *dice)
{
    for (size_t i = 0; i < count; i++) {
        options[i].sent = roll(dice, 4);
        options[i].magnitude = (uint8_t)roll_to(dice, highest);
        options[i].negative = chance(dice, 3);
    }
}

static void roll_segments(struct keyframe *frame, struct dice *dice)
{
    frame->segmented = frame->has_segment_data = true;
    frame->has_segment_map = roll(dice, 4);
    frame->segments_are_absolute = roll(dice, 2);
    roll_options(frame->segment_quantizers, 4, roll(dice, 2) ? 127 : 20, dice);
    roll_options(frame->segment_levels, 4, roll(dice, 2) ? 63 : 20, dice);
    roll_options(frame->segment_probabilities, 3, 255, dice);
}

static void roll_filter(struct keyframe *frame, struct dice *dice)
{
    frame->filter_level = roll_to(dice, 63);
    frame->simple_filter = chance(dice, 3);
    frame->sharpness = roll(dice, 2) ? roll(dice, 8) : 0;
    frame->adjusts_levels = roll(dice, 2);
    frame->has_level_deltas = frame->adjusts_levels && roll(dice, 4);
    if (frame->has_level_deltas) {
        roll_options(frame->reference_deltas, 4, roll(dice, 2) ? 63 : 8, dice);
        roll_options(frame->mode_deltas, 4, roll(dice, 2) ? 63 : 8, dice);
    }
}

/* Keeps each segment's level in range where it would matter which of two clamps acts. */
static void settle_levels(struct keyframe *frame)
{
    for (uint8_t i = 0; i < 8; i++) {
        const struct keyframe_macroblock probe = {i / 2, .luma_mode = i % 2 ? WHOLE_SPLIT : 0};
        if (keyframe_level(frame, &probe, true) == keyframe_level(frame, &probe, false))
            continue;
        struct keyframe_option *level = &frame->segment_levels[frame->has_segment_map ? i / 2 : 0];
        const int base = frame->segments_are_absolute ? 0 : (int)frame->filter_level;
        *level = option_of(clamp_to(base + option_value(*level), 63) - base);
    }
}

static void roll_header(struct keyframe *frame, struct dice *dice)
{
    frame->version = chance(dice, 3) ? roll(dice, 4) : 0;
    if (chance(dice, 8)) {
        frame->horizontal_scale = roll(dice, 4);
        frame->vertical_scale = roll(dice, 4);
    }
    if (roll(dice, 2))
        roll_segments(frame, dice);
    roll_filter(frame, dice);
    frame->log2_partitions = roll(dice, 2) ? roll(dice, 4) : 0;
    frame->quantizer = roll_to(dice, roll(dice, 2) ? 127 : 30);
    if (roll(dice, 2))
        roll_options(frame->quantizer_deltas, QUANTIZER_DELTAS, 15, dice);
    frame->refreshes_probabilities = roll(dice, 2);
    const unsigned updates = roll(dice, 2) ? 1U << roll(dice, 11) : 0;
    for (unsigned i = 0; i < updates; i++) {
        const uint32_t index = roll(dice, KEYFRAME_TOKEN_PROBABILITIES);
        frame->token_probabilities[index] = option_of((int)roll_to(dice, 255));
    }
    frame->has_skip_flags = roll(dice, 2);
    frame->skip_probability = roll_to(dice, 255);
    for (unsigned i = 0; i <= 1U << frame->log2_partitions; i++)
        frame->finishes[i].kind = (enum finish_kind)roll(dice, FINISH_LONGEST + 1);
}

static void scatter_block(const struct keyframe *frame, struct keyframe_macroblock *macroblock,
                          unsigned index, unsigned amplitude, struct dice *dice)
{
    struct keyframe_block *block = &macroblock->blocks[index];
    const bool is_y2 = index == AT_Y2_BLOCK, unguarded = amplitude > SAFE_SUM;
    const unsigned first = index < AT_U_BLOCKS && macroblock->luma_mode != WHOLE_SPLIT;
    const unsigned end = chance(dice, 4) ? 16 : 1 + roll(dice, 6);
    unsigned allowance = is_y2 ? SAFE_Y2_SUM : SAFE_SUM;
    for (unsigned position = first; position < end; position++) {
        const unsigned step = (unsigned)keyframe_step(frame, macroblock, index, position);
        const unsigned most = (unguarded ? INT16_MAX : allowance) / step;
        const unsigned rolled = roll(dice, 3) ? roll(dice, (amplitude << is_y2) / step + 2) : 0;
        const int magnitude = clamp_to((int)(rolled < most ? rolled : most), 2048);
        allowance -= unguarded ? 0 : (unsigned)magnitude * step;
        block->values[position] = (int16_t)(roll(dice, 2) ? -magnitude : magnitude);
    }
    block->spells_zeros =
        (unguarded || !is_y2 || keyframe_block_has_tokens(block)) && chance(dice, 16);
}

void keyframe_scatter(const struct keyframe *frame, struct keyframe_macroblock *macroblock,
                      unsigned amplitude, struct dice *dice)
{
    const bool may_split = keyframe_macroblock_count(frame) < MANY_MACROBLOCKS;
    *macroblock = (struct keyframe_macroblock){0};
    macroblock->segment = frame->has_segment_map ? (uint8_t)roll(dice, 4) : 0;
    macroblock->luma_mode = may_split && chance(dice, 3) ? WHOLE_SPLIT : (uint8_t)roll(dice, 4);
    macroblock->chroma_mode = (uint8_t)roll(dice, 4);
    for (unsigned i = 0; macroblock->luma_mode == WHOLE_SPLIT && i < 16; i++)
        macroblock->split_modes[i] = (uint8_t)roll(dice, SPLIT_MODES);
    if (chance(dice, 5)) {
        macroblock->skipped = frame->has_skip_flags && roll(dice, 4);
        return;
    }
    const uint32_t sparseness = 1U << roll(dice, 5);
    for (unsigned i = 0; i < KEYFRAME_BLOCKS - (macroblock->luma_mode == WHOLE_SPLIT); i++)
        if (chance(dice, i == AT_Y2_BLOCK ? 2 : sparseness))
            scatter_block(frame, macroblock, i, amplitude, dice);
}

struct keyframe *keyframe_any(struct pool *pool, uint32_t width, uint32_t height, bool with_rulings,
                              struct dice *dice)
{
    /* Gentle pictures are the likeliest, since the loop filter leaves rough ones alone. */
    static const unsigned amplitudes[] = {8, 16, 30, 30, 60, 120, 500, 2000, SAFE_SUM, INT16_MAX};
    struct keyframe *frame = keyframe_new(pool, width, height);
    const size_t count = keyframe_macroblock_count(frame);
    roll_header(frame, dice);
    if (count >= MANY_MACROBLOCKS)
        frame->has_segment_map = frame->has_skip_flags = false;
    settle_levels(frame);
    const uint32_t loudest = roll(dice, (uint32_t)COUNT_OF(amplitudes) - !with_rulings);
    for (size_t i = 0; i < count; i++) {
        const uint32_t level = roll(dice, 2) ? loudest : roll(dice, loudest + 1);
        keyframe_scatter(frame, &frame->macroblocks[i], amplitudes[level], dice);
    }
    /* The promise not to clamp stays only if it is true. */
    frame->never_clamps = amplitudes[loudest] < 100 && count < 100 && chance(dice, 3);
    if (frame->never_clamps && keyframe_write(frame).data->marks)
        frame->never_clamps = false;
    return frame;
}
