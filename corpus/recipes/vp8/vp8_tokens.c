/* RFC 6386 section 13, and the transforms of section 14. */
#include "vp8_case.h"

/* A value that saturates its pixels would hide a wrong magnitude, but Y2 divides by 8 once more. */
static void add_magnitude_case(struct family *f, const char *name, int lowest, int highest)
{
    struct keyframe *frame = keyframe_new(f->pool, 64, 16);
    const int values[] = {lowest, -lowest, highest, -highest};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        frame->macroblocks[i].blocks[AT_Y2_BLOCK].values[0] = (int16_t)values[i];
        frame->macroblocks[i].blocks[AT_U_BLOCKS + i].values[1] = (int16_t)(values[i] % 100);
    }
    frame->quantizer = highest < 67 ? 30 : 0;
    VP8(frame, name, "13.2",
        pool_printf(f->pool, "Values of %d and %d, with both signs", lowest, highest));
}

static void add_value_cases(struct family *f)
{
    static const int lowest[] = {5, 7, 11, 19, 35, 67, 1001};
    add_magnitude_case(f, "values-1-2", 1, 2);
    add_magnitude_case(f, "values-3-4", 3, 4);
    for (unsigned i = 0; i < 6; i++)
        add_magnitude_case(f, pool_printf(f->pool, "category-%u", i + 1), lowest[i],
                           lowest[i + 1] - 1);

    struct keyframe *frame = keyframe_new(f->pool, 16 * 11, 16);
    for (unsigned bit = 0; bit < 11; bit++)
        frame->macroblocks[bit].blocks[AT_Y2_BLOCK].values[0] =
            (int16_t)((bit % 2 ? -1 : 1) * (67 + (1 << bit)));
    VP8(frame, "category-6-bits", "13.2", "Each of the eleven extra bits is set alone");
}

static void add_position_cases(struct family *f)
{
    struct keyframe *luma = keyframe_new(f->pool, 32, 16), *chroma = keyframe_new(f->pool, 32, 16);
    struct keyframe *y2 = keyframe_new(f->pool, 64, 64);
    luma->macroblocks[0].luma_mode = WHOLE_SPLIT;
    for (unsigned i = 0; i < 16; i++) {
        luma->macroblocks[0].blocks[i].values[i] = luma->macroblocks[1].blocks[i].values[i] = 50;
        chroma->macroblocks[i / 8].blocks[AT_U_BLOCKS + i % 8].values[i] = -50;
        y2->macroblocks[i].blocks[AT_Y2_BLOCK].values[i] = 200;
    }
    VP8(luma, "positions-luma", "14.4", "Each luma coefficient alone, without and with Y2");
    VP8(chroma, "positions-chroma", "14.4", "Each chroma coefficient alone");
    VP8(y2, "positions-y2", "14.3", "Each coefficient of Y2 alone");
}

static struct keyframe *dense_frame(struct family *f)
{
    struct dice dice = {.state = 13};
    struct keyframe *frame = mixed_frame(f, 2, 2);
    frame->quantizer = 2;
    for (size_t i = 0; i < 4; i++)
        for (unsigned block = 0; block < KEYFRAME_BLOCKS; block++)
            for (unsigned position = roll(&dice, 17); position-- > 0;)
                frame->macroblocks[i].blocks[block].values[position] =
                    (int16_t)((int)roll(&dice, 13) - 6);
    return frame;
}

static void add_probability_cases(struct family *f)
{
    VP8(dense_frame(f), "dense", "13.3", "Blocks of every length, under the default probabilities");
    struct keyframe *frame = dense_frame(f);
    frame->refreshes_probabilities = true;
    for (int i = 0; i < KEYFRAME_TOKEN_PROBABILITIES; i++)
        frame->token_probabilities[i] = option_of(40 + i * 37 % 180);
    VP8(frame, "probabilities-all-updated", "13.4", "All 1,056 probabilities are replaced");
    for (int probability = 0; probability <= 255; probability += 255) {
        frame = mixed_frame(f, 2, 1);
        for (int i = 0; i < KEYFRAME_TOKEN_PROBABILITIES; i += 7)
            frame->token_probabilities[i] = option_of(probability);
        frame->has_skip_flags = frame->macroblocks[1].skipped = true;
        frame->skip_probability = (unsigned)probability;
        VP8(frame, pool_printf(f->pool, "probability-%d", probability), "13.4",
            "The skip flag and some tokens have an extreme probability");
    }
}

static void add_context_cases(struct family *f)
{
    struct keyframe *frame = textured_frame(f, 3, 3);
    frame->has_skip_flags = frame->macroblocks[4].skipped = true;
    frame->skip_probability = 200;
    VP8(frame, "skip-clears-contexts", "13.3", "A skipped macroblock lies among full ones");
    frame->macroblocks[4].luma_mode = WHOLE_SPLIT;
    VP8(frame, "skip-keeps-y2-context", "13.3",
        "A skipped macroblock without Y2 lies among others with it");
    frame->macroblocks[4].skipped = false;
    VP8(frame, "subblocks-keep-y2-context", "13.3",
        "A macroblock without Y2 lies among others with it");
    frame->macroblocks[4] = (struct keyframe_macroblock){0};
    VP8(frame, "empty-but-not-skipped", "13.1", "A macroblock without tokens is not skipped");

    frame = mixed_frame(f, 3, 2);
    for (size_t i = 0; i < 6; i++)
        for (size_t block = i % 3; block < AT_Y2_BLOCK; block += 3)
            frame->macroblocks[i].blocks[block].spells_zeros = true;
    VP8(frame, "trailing-zeros", "13.3",
        "Zero tokens run to the end of blocks, some of which hold nothing else");
}

RECIPES(vp8_tokens)
{
    add_value_cases(f);
    add_position_cases(f);
    add_probability_cases(f);
    add_context_cases(f);
}
