/* RFC 6386 9.4 and section 15: the loop filters. */
#include "vp8_case.h"

/* The steps between blocks grow with the level, so that some edges pass its limits and some fail.
 */
static struct keyframe *filtered_frame(struct family *f, bool simple, unsigned level)
{
    struct keyframe *frame = mixed_frame(f, 3, 3);
    frame->simple_filter = simple;
    frame->filter_level = level;
    frame->quantizer = 4 + level;
    return frame;
}

static void add_strength_cases(struct family *f, bool simple)
{
    static const unsigned levels[] = {1, 14, 15, 39, 40, 63};
    const char *kind = simple ? "simple" : "normal", *section = simple ? "15.2" : "15.3";
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        VP8(filtered_frame(f, simple, levels[i]),
            pool_printf(f->pool, "%s-level-%u", kind, levels[i]), section,
            "A level at an end of the range, or beside a threshold");
    for (unsigned sharpness = 1; sharpness < 8; sharpness++) {
        struct keyframe *frame = with_segments(filtered_frame(f, simple, 12), true);
        frame->sharpness = sharpness;
        for (int i = 0; i < 4; i++) {
            frame->segment_levels[i] = option_of(1 + 5 * i * i);
            frame->segment_quantizers[i] = option_of(4 + 8 * i);
        }
        VP8(frame, pool_printf(f->pool, "%s-sharpness-%u", kind, sharpness), "15.4",
            "One sharpness at four levels, for which the interior limit is 1, scaled and capped");
    }
    for (unsigned version = simple ? 0 : 1; version < 4; version += simple ? 4 : 1) {
        struct keyframe *frame = filtered_frame(f, simple, 25);
        frame->version = version;
        VP8(frame, pool_printf(f->pool, "%s-in-version-%u", kind, version), "9.1",
            "filter_type decides, and not the version");
    }
    struct keyframe *frame = filtered_frame(f, simple, 63);
    frame->quantizer = 127;
    VP8(frame, pool_printf(f->pool, "%s-saturated", kind), section,
        "Strong edges at the highest level, among samples of 0 and 255");
}

static struct keyframe *with_deltas(struct keyframe *frame, int reference, int mode)
{
    frame->adjusts_levels = frame->has_level_deltas = true;
    frame->reference_deltas[0] = option_of(reference);
    frame->mode_deltas[0] = option_of(mode);
    return frame;
}

static void add_level_cases(struct family *f)
{
    VP8(with_deltas(filtered_frame(f, false, 20), -15, 0), "reference-delta", "9.4",
        "The first reference delta applies to every macroblock");
    VP8(with_deltas(filtered_frame(f, false, 20), 0, -20), "mode-delta", "9.4",
        "The first mode delta takes B_PRED macroblocks to level 0");
    VP8(with_deltas(filtered_frame(f, false, 40), 63, -50), "deltas-out-of-range", "9.4",
        "The two deltas are summed before the level is clamped");
    struct keyframe *frame = with_deltas(filtered_frame(f, false, 20), 0, 0);
    for (size_t i = 1; i < 4; i++)
        frame->reference_deltas[i] = frame->mode_deltas[i] = option_of(-63);
    VP8(frame, "interframe-deltas", "9.4", "The other six deltas have no effect on a key frame");
    frame->has_level_deltas = false;
    VP8(frame, "deltas-enabled-only", "9.4", "Deltas are enabled, and none is sent");

    for (int absolute = 0; absolute < 2; absolute++) {
        frame = with_segments(filtered_frame(f, false, 20), absolute);
        for (int i = 0; i < 4; i++) {
            frame->segment_levels[i] = option_of(-30 + 31 * i);
            frame->segment_quantizers[i] = option_of(absolute ? 24 : 0);
        }
        VP8(frame, absolute ? "segment-levels-absolute" : "segment-levels-relative", "9.3",
            "Each segment has its level, some of them out of range");
    }
    frame->filter_level = 0;
    VP8(with_deltas(frame, 20, 0), "frame-level-0", "15.1",
        "A level of 0 in the header turns off the filter, whatever segments and deltas say");
}

/* The centre macroblock inherits stripes from above, which filtering its inner edges would blur. */
static struct keyframe *striped_frame(struct family *f)
{
    struct keyframe *frame = keyframe_resized(textured_frame(f, 3, 1), 0, 0, 48, 48);
    frame->filter_level = 40;
    frame->has_skip_flags = true;
    frame->skip_probability = 128;
    frame->macroblocks[4].luma_mode = frame->macroblocks[4].chroma_mode = WHOLE_V;
    return frame;
}

static void add_inner_edge_cases(struct family *f)
{
    struct keyframe *frame = striped_frame(f);
    struct keyframe_macroblock *centre = &frame->macroblocks[4];
    VP8(frame, "inner-edges-empty", "15.1",
        "An empty macroblock keeps its inner edges, skipped or not");
    centre->blocks[AT_V_BLOCKS].values[0] = 1;
    VP8(frame, "inner-edges-one-token", "15.1", "One chroma token gets all inner edges filtered");
    centre->blocks[AT_V_BLOCKS] = (struct keyframe_block){.spells_zeros = true};
    VP8(frame, "inner-edges-zero-tokens", "15.1", "So does a chroma block of zero tokens");
    centre->blocks[AT_V_BLOCKS].spells_zeros = false;
    centre->blocks[AT_Y2_BLOCK].spells_zeros = true;
    VP8(frame, "inner-edges-y2-zero-tokens", "15.1", "So does a Y2 block of zero tokens");
    centre->skipped = true;
    VP8(frame, "inner-edges-skipped", "15.1", "A skipped macroblock keeps its inner edges");
    centre->luma_mode = WHOLE_SPLIT;
    memset(centre->split_modes, SPLIT_TM, 16);
    VP8(frame, "inner-edges-subblocks", "15.1",
        "A skipped B_PRED macroblock has its inner edges filtered");
}

RECIPES(vp8_filter)
{
    add_strength_cases(f, false);
    add_strength_cases(f, true);
    add_level_cases(f);
    add_inner_edge_cases(f);
}
