/* The rules of RFC 6386 about values, each just kept and just broken. */
#include "vp8_case.h"

/* One macroblock whose only value is the DC of a block of U, where the prediction is 128. */
static struct keyframe *with_dc(struct family *f, unsigned quantizer, int value)
{
    struct keyframe *frame = keyframe_new(f->pool, 16, 16);
    frame->quantizer = quantizer;
    frame->macroblocks[0].blocks[AT_U_BLOCKS + 3].values[0] = (int16_t)value;
    return frame;
}

static void add_range_cases(struct family *f)
{
    const char *range = "vp8/coefficient-range", *overflow = "vp8/dequantized-overflow";
    VP8(with_dc(f, 0, 2048), "value-2048", "13.2", "The largest value", .borders = range);
    VP8(with_dc(f, 0, -2048), "value-minus-2048", "13.2", "The smallest value", .borders = range);
    VP8(with_dc(f, 0, 2049), "value-2049", "13.2", "A value just too large", .breaks = range);
    VP8(with_dc(f, 0, -KEYFRAME_MAX_MAGNITUDE), "value-minus-2114", "13.2",
        "All eleven extra bits are set", .breaks = range);

    unsigned at_128 = 0;
    const struct keyframe_macroblock any = {0};
    while (keyframe_step(with_dc(f, at_128, 0), &any, AT_U_BLOCKS, 0) != 128)
        at_128++;
    VP8(with_dc(f, at_128, 255), "product-32640", "14.1", "255 times a step of 128",
        .borders = overflow);
    VP8(with_dc(f, at_128, -256), "product-minus-32768", "14.1", "-256 times a step of 128",
        .borders = overflow);
    VP8(with_dc(f, at_128, 256), "product-32768", "14.1", "256 times a step of 128",
        .breaks = overflow);
    VP8(with_dc(f, at_128, -257), "product-minus-32896", "14.1", "-257 times a step of 128",
        .breaks = overflow);
    struct keyframe *frame = with_dc(f, 127, 0);
    frame->macroblocks[0].blocks[AT_Y2_BLOCK].values[15] = 75;
    VP8(frame, "product-in-y2", "14.1", "75 times the largest step, which is 440",
        .breaks = overflow);
}

static struct keyframe *unclamped(struct keyframe *frame)
{
    frame->never_clamps = true;
    return frame;
}

/* At a step of 4, a DC value moves its block by half as much. */
static void add_clamping_cases(struct family *f)
{
    const char *rule = "vp8/clamping-needed";
    VP8(unclamped(with_dc(f, 0, 254)), "unclamped-255", "9.2",
        "No clamping is promised, and a sum is 255", .borders = rule);
    VP8(unclamped(with_dc(f, 0, -256)), "unclamped-0", "9.2",
        "No clamping is promised, and a sum is 0", .borders = rule);
    VP8(unclamped(with_dc(f, 0, 256)), "unclamped-256", "9.2",
        "No clamping is promised, and a sum is 256", .breaks = rule);
    VP8(unclamped(with_dc(f, 0, -258)), "unclamped-minus-1", "9.2",
        "No clamping is promised, and a sum is -1", .breaks = rule);
    VP8(with_dc(f, 0, 256), "clamped-256", "9.2", "A sum is 256, and clamping is asked for",
        .borders = rule);
    VP8(unclamped(keyframe_resized(with_dc(f, 0, 256), 0, 0, 4, 4)), "unclamped-hidden", "9.2",
        "No clamping is promised, and a hidden sample needs it", .breaks = rule);

    struct keyframe *frame = unclamped(keyframe_new(f->pool, 32, 32));
    for (unsigned block = AT_U_BLOCKS; block < AT_V_BLOCKS; block++)
        for (size_t i = 0; i < 3; i++)
            frame->macroblocks[i].blocks[block].values[0] = i ? 510 : -256;
    frame->macroblocks[3].chroma_mode = WHOLE_TM;
    VP8(frame, "unclamped-true-motion", "9.2",
        "No clamping is promised, and TM_PRED clamps as it always does", .borders = rule);
    frame->macroblocks[3].blocks[AT_Y2_BLOCK].values[0] = 1100;
    VP8(frame, "unclamped-through-y2", "9.2",
        "No clamping is promised, and Y2 takes the last macroblock above 255", .breaks = rule);
}

/* Segment 1 has the level 40 + change, to which the delta is added. */
static struct keyframe *with_levels(struct family *f, int change, int delta)
{
    struct keyframe *frame = with_segments(mixed_frame(f, 2, 2), false);
    frame->filter_level = 40;
    frame->segment_levels[1] = option_of(change);
    frame->adjusts_levels = frame->has_level_deltas = true;
    frame->reference_deltas[0] = option_of(delta);
    return frame;
}

static void add_segment_cases(struct family *f)
{
    const char *rule = "vp8/filter-level-clamp";
    VP8(with_levels(f, 23, -24), "level-63-lowered", "9.3",
        "A delta lowers a segment's level of 63", .borders = rule);
    VP8(with_levels(f, 24, -24), "level-64-lowered", "9.3",
        "A delta lowers a segment's level of 64", .breaks = rule);
    VP8(with_levels(f, -40, 15), "level-0-raised", "9.3", "A delta raises a segment's level of 0",
        .borders = rule);
    VP8(with_levels(f, -41, 15), "level-minus-1-raised", "9.3",
        "A delta raises a segment's level of -1", .breaks = rule);
    VP8(with_levels(f, 24, 1), "level-64-raised", "9.3",
        "A delta raises a segment's level of 64, so that either clamp gives 63", .borders = rule);
    struct keyframe *frame = with_levels(f, 24, -24);
    frame->macroblocks[1].segment = 0;
    VP8(frame, "level-64-unused", "9.3", "No macroblock is in the segment whose level is 64",
        .borders = rule);

    frame = with_segments(mixed_frame(f, 2, 2), false);
    frame->filter_level = 20;
    frame->has_segment_data = false;
    VP8(frame, "segments-without-data", "9.3", "There is a map of segments, and no data for them",
        .breaks = "vp8/segment-data-missing");
}

RECIPES(vp8_faults)
{
    add_range_cases(f);
    add_clamping_cases(f);
    add_segment_cases(f);
}
