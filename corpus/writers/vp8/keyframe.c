#include "keyframe.h"

#include "tables.h"

struct keyframe *keyframe_new(struct pool *pool, uint32_t width, uint32_t height)
{
    struct keyframe *frame = pool_take(pool, 1, sizeof *frame);
    frame->pool = pool;
    frame->width = width;
    frame->height = height;
    frame->macroblocks =
        pool_take(pool, keyframe_macroblock_count(frame), sizeof *frame->macroblocks);
    return frame;
}

struct keyframe *keyframe_resized(const struct keyframe *frame, uint32_t first_column,
                                  uint32_t first_row, uint32_t width, uint32_t height)
{
    struct keyframe *copy = keyframe_new(frame->pool, width, height);
    struct keyframe_macroblock *macroblocks = copy->macroblocks;
    *copy = *frame;
    copy->width = width;
    copy->height = height;
    copy->macroblocks = macroblocks;
    const size_t columns = keyframe_columns(copy), old_columns = keyframe_columns(frame);
    for (size_t y = 0; y < keyframe_rows(copy) && first_row + y < keyframe_rows(frame); y++)
        for (size_t x = 0; x < columns && first_column + x < old_columns; x++)
            macroblocks[y * columns + x] =
                frame->macroblocks[(first_row + y) * old_columns + first_column + x];
    return copy;
}

bool keyframe_block_has_tokens(const struct keyframe_block *block)
{
    int any = block->spells_zeros;
    for (unsigned i = 0; i < 16; i++)
        any |= block->values[i];
    return any != 0;
}

/* 9.3 */
static int in_segment(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                      const struct keyframe_option by_segment[4], unsigned of_frame)
{
    if (!frame->segmented || !frame->has_segment_data)
        return (int)of_frame;
    const unsigned segment = frame->has_segment_map ? macroblock->segment % 4U : 0;
    return option_value(by_segment[segment]) + (frame->segments_are_absolute ? 0 : (int)of_frame);
}

int keyframe_step(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                  unsigned block, unsigned position)
{
    const int base = in_segment(frame, macroblock, frame->segment_quantizers, frame->quantizer);
    const bool is_luma = block < AT_U_BLOCKS, is_y2 = block == AT_Y2_BLOCK;
    if (is_luma && position)
        return keyframe_ac_steps[clamp_to(base, 127)];
    const int delta = is_luma ? DELTA_Y_DC : (is_y2 ? DELTA_Y2_DC : DELTA_UV_DC) + !!position;
    const int index = clamp_to(base + option_value(frame->quantizer_deltas[delta]), 127);
    const int step = (position ? keyframe_ac_steps : keyframe_dc_steps)[index];
    if (delta == DELTA_Y2_DC)
        return 2 * step;
    if (delta == DELTA_Y2_AC)
        return step * 155 / 100 < 8 ? 8 : step * 155 / 100;
    return delta == DELTA_UV_DC && step > 132 ? 132 : step;
}

int keyframe_level(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                   bool clamps_twice)
{
    if (!frame->filter_level)
        return 0;
    int level = in_segment(frame, macroblock, frame->segment_levels, frame->filter_level);
    if (clamps_twice)
        level = clamp_to(level, 63);
    if (frame->adjusts_levels && frame->has_level_deltas) {
        level += option_value(frame->reference_deltas[0]);
        level += macroblock->luma_mode == WHOLE_SPLIT ? option_value(frame->mode_deltas[0]) : 0;
    }
    return clamp_to(level, 63);
}
