/* RFC 6386 9.3, 9.6 and 14.1: the steps, and the segments that choose among them. */
#include "vp8_case.h"

/* One macroblock for each segment. Each of the six steps moves pixels, and none saturates them. */
static struct keyframe *probe_frame(struct family *f, unsigned quantizer)
{
    const int16_t value = (int16_t)(quantizer < 40 ? 8 : 2);
    struct keyframe *frame = keyframe_new(f->pool, 32, 32);
    frame->quantizer = quantizer;
    for (size_t i = 0; i < 4; i++) {
        struct keyframe_block *blocks = frame->macroblocks[i].blocks;
        blocks[AT_Y2_BLOCK] = (struct keyframe_block){.values = {value, (int16_t)-value}};
        blocks[0].values[0] = blocks[15].values[1] = value;
        blocks[AT_U_BLOCKS].values[0] = blocks[AT_V_BLOCKS].values[2] = (int16_t)-value;
    }
    frame->macroblocks[3].luma_mode = WHOLE_SPLIT;
    return frame;
}

static void set_segments(struct keyframe_option *options, int a, int b, int c, int d)
{
    const int values[] = {a, b, c, d};
    for (size_t i = 0; i < 4; i++)
        options[i] = option_of(values[i]);
}

static void add_step_cases(struct family *f)
{
    for (int first = 0; first < 128; first += 4) {
        struct keyframe *frame = with_segments(probe_frame(f, (unsigned)first), true);
        set_segments(frame->segment_quantizers, first, first + 1, first + 2, first + 3);
        VP8(frame, pool_printf(f->pool, "steps-%03d", first), "14.1",
            pool_printf(f->pool, "The quantiser indices %d to %d", first, first + 3));
    }
}

static void add_delta_cases(struct family *f)
{
    static const char *const names[] = {"y-dc", "y2-dc", "y2-ac", "uv-dc", "uv-ac"};
    for (unsigned delta = 0; delta < QUANTIZER_DELTAS; delta++) {
        struct keyframe *frame = probe_frame(f, 30);
        frame->quantizer_deltas[delta] = option_of(delta % 2 ? -15 : 15);
        VP8(frame, pool_printf(f->pool, "delta-%s", names[delta]), "9.6",
            "One index has the largest delta");
    }
    struct keyframe *low = probe_frame(f, 3), *high = probe_frame(f, 125);
    struct keyframe *zero = probe_frame(f, 30), *once = with_segments(probe_frame(f, 10), false);
    set_segments(once->segment_quantizers, -20, -15, -30, -12);
    for (unsigned delta = 0; delta < QUANTIZER_DELTAS; delta++) {
        low->quantizer_deltas[delta] = option_of(-15);
        high->quantizer_deltas[delta] = once->quantizer_deltas[delta] = option_of(15);
        zero->quantizer_deltas[delta] = (struct keyframe_option){.sent = true, .negative = true};
    }
    VP8(low, "deltas-below-0", "9.6", "The deltas take the indices below 0");
    VP8(high, "deltas-above-127", "9.6", "The deltas take the indices above 127");
    VP8(zero, "deltas-minus-zero", "9.6", "Each delta is a zero with its sign set");
    VP8(once, "deltas-clamped-once", "9.6",
        "A segment takes the index below 0, and the deltas bring it back");
}

static void add_segment_cases(struct family *f)
{
    struct keyframe *frame = with_segments(probe_frame(f, 60), false);
    set_segments(frame->segment_quantizers, -40, 0, 25, 50);
    VP8(frame, "segments-relative", "9.3", "Each segment adds to the frame's index",
        .borders = "vp8/segment-data-missing");
    frame->segment_probabilities[0].sent = frame->segment_probabilities[2].sent = false;
    VP8(frame, "segments-unsent-probabilities", "9.3", "Two probabilities of the map are not sent");
    frame->has_segment_map = false;
    VP8(frame, "segments-without-map", "9.3", "There is no map, so all is segment 0");

    frame = with_segments(probe_frame(f, 60), false);
    set_segments(frame->segment_quantizers, -127, 127, -61, 68);
    VP8(frame, "segments-out-of-range", "9.3", "Segments take the index below 0 and above 127");

    frame = with_segments(probe_frame(f, 60), true);
    set_segments(frame->segment_quantizers, 90, 0, -5, 20);
    frame->segment_quantizers[1].sent = false;
    VP8(frame, "segments-absolute", "9.3", "Absolute indices, one not sent and one negative");
}

RECIPES(vp8_quantizer)
{
    add_step_cases(f);
    add_delta_cases(f);
    add_segment_cases(f);
}
