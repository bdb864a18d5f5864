#include "frame_features.h"

#include <stdlib.h>

struct macroblock_uses {
    bool luma[WHOLE_MODES], chroma[WHOLE_MODES], split[SPLIT_MODES], categories[6];
    bool skipped, spelled_zeros;
};

static void survey_block(struct macroblock_uses *uses, const struct keyframe_block *block)
{
    static const int lowest[] = {5, 7, 11, 19, 35, 67, INT16_MAX};
    uses->spelled_zeros |= block->spells_zeros;
    for (unsigned i = 0; i < 16; i++)
        for (unsigned category = 0; category < 6 && abs(block->values[i]) >= lowest[category];
             category++)
            uses->categories[category] |= abs(block->values[i]) < lowest[category + 1];
}

static struct macroblock_uses survey(const struct keyframe *frame)
{
    struct macroblock_uses uses = {0};
    for (size_t index = 0; index < keyframe_macroblock_count(frame); index++) {
        const struct keyframe_macroblock *macroblock = &frame->macroblocks[index];
        const bool is_split = macroblock->luma_mode == WHOLE_SPLIT;
        const bool skipped = frame->has_skip_flags && macroblock->skipped;
        uses.luma[macroblock->luma_mode % WHOLE_MODES] = true;
        uses.chroma[macroblock->chroma_mode % WHOLE_SPLIT] = true;
        uses.skipped |= skipped;
        for (unsigned i = 0; is_split && i < 16; i++)
            uses.split[macroblock->split_modes[i] % SPLIT_MODES] = true;
        for (unsigned i = 0; !skipped && i < KEYFRAME_BLOCKS - (unsigned)is_split; i++)
            survey_block(&uses, &macroblock->blocks[i]);
    }
    return uses;
}

static bool any_sent(const struct keyframe_option *options, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (options[i].sent)
            return true;
    return false;
}

static void name_if(struct buf *out, bool used, const char *name, const char *suffix)
{
    if (used)
        put_text(out, pool_printf(out->pool, "%svp8-%s%s", out->size ? " " : "", name, suffix));
}

static void name_header(struct buf *out, const struct keyframe *frame)
{
    static const char *const counts[] = {"1", "2", "4", "8"}, *const versions[] = {"1", "2", "3"};
    const bool has_data = frame->segmented && frame->has_segment_data;
    name_if(out, true, "partitions-", counts[frame->log2_partitions % 4]);
    for (unsigned i = 0; i < COUNT_OF(versions); i++)
        name_if(out, frame->version == i + 1, "version-", versions[i]);
    name_if(out, frame->horizontal_scale || frame->vertical_scale, "scaled", "");
    name_if(out, frame->width % 16 || frame->height % 16, "cropped", "");
    name_if(out, frame->never_clamps, "never-clamps", "");
    name_if(out, frame->segmented && frame->has_segment_map, "segment-map", "");
    name_if(out, has_data, "segments-", frame->segments_are_absolute ? "absolute" : "relative");
    name_if(out, frame->filter_level, frame->simple_filter ? "simple" : "normal", "-filter");
    name_if(out, frame->filter_level && frame->sharpness, "sharpness", "");
    name_if(out, frame->adjusts_levels && frame->has_level_deltas, "level-deltas", "");
    name_if(out, any_sent(frame->quantizer_deltas, QUANTIZER_DELTAS), "quantizer-deltas", "");
    name_if(out, any_sent(frame->token_probabilities, KEYFRAME_TOKEN_PROBABILITIES),
            "probability-updates", "");
}

const char *keyframe_features(const struct keyframe *frame)
{
    static const char *const whole[] = {"dc", "v", "h", "tm", "subblocks"};
    static const char *const split[] = {"dc", "tm", "ve", "he", "ld", "rd", "vr", "vl", "hd", "hu"};
    static const char *const categories[] = {"1", "2", "3", "4", "5", "6"};
    const struct macroblock_uses uses = survey(frame);
    struct buf *out = buf_new(frame->pool);
    name_header(out, frame);
    for (unsigned i = 0; i < WHOLE_MODES; i++) {
        name_if(out, uses.luma[i], "luma-", whole[i]);
        name_if(out, uses.chroma[i], "chroma-", whole[i]);
    }
    for (unsigned i = 0; i < SPLIT_MODES; i++)
        name_if(out, uses.split[i], "subblock-", split[i]);
    for (unsigned i = 0; i < COUNT_OF(categories); i++)
        name_if(out, uses.categories[i], "category-", categories[i]);
    name_if(out, uses.skipped, "skips", "");
    name_if(out, uses.spelled_zeros, "trailing-zeros", "");
    put_u8(out, 0);
    return (const char *)out->data;
}
