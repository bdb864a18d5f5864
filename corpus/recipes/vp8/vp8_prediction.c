/* RFC 6386 sections 11 and 12. Three by three macroblocks put a mode at every edge and corner. */
#include "vp8_case.h"

static void add_whole_mode_cases(struct family *f)
{
    static const char *const names[] = {"dc", "v", "h", "tm"};
    for (unsigned mode = 0; mode < COUNT_OF(names); mode++) {
        struct keyframe *luma = textured_frame(f, 3, 3), *chroma = textured_frame(f, 3, 3);
        for (size_t i = 0; i < 9; i++)
            luma->macroblocks[i].luma_mode = chroma->macroblocks[i].chroma_mode = (uint8_t)mode;
        VP8(luma, pool_printf(f->pool, "luma-%s", names[mode]), "12.3",
            "One luma mode at every edge and corner");
        if (mode != WHOLE_DC)
            VP8(chroma, pool_printf(f->pool, "chroma-%s", names[mode]), "12.2",
                "One chroma mode at every edge and corner");
    }
}

static struct keyframe *split_frame(struct family *f, uint32_t side, unsigned mode)
{
    struct keyframe *frame = textured_frame(f, side, side);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++) {
        frame->macroblocks[i].luma_mode = WHOLE_SPLIT;
        memset(frame->macroblocks[i].split_modes, (int)mode, 16);
    }
    return frame;
}

static void add_split_mode_cases(struct family *f)
{
    static const char *const names[] = {"dc", "tm", "ve", "he", "ld", "rd", "vr", "vl", "hd", "hu"};
    for (unsigned mode = 0; mode < SPLIT_MODES; mode++)
        VP8(split_frame(f, 3, mode), pool_printf(f->pool, "subblock-%s", names[mode]), "12.3",
            "One subblock mode in every subblock, at every edge and corner");

    /* Each quarter of a macroblock sets up one pair for its last subblock. */
    struct keyframe *frame = split_frame(f, 5, SPLIT_DC);
    for (unsigned pair = 0; pair < SPLIT_MODES * SPLIT_MODES; pair++) {
        uint8_t *quarter = &frame->macroblocks[pair / 4].split_modes[pair % 2 * 2 + (pair & 2) * 4];
        quarter[1] = (uint8_t)(pair / SPLIT_MODES);
        quarter[4] = (uint8_t)(pair % SPLIT_MODES);
        quarter[5] = (uint8_t)(pair * 7 / 3 % SPLIT_MODES);
    }
    VP8(frame, "subblock-contexts", "11.3", "Every pair of modes above and to the left");

    frame = split_frame(f, 3, SPLIT_RD);
    for (size_t i = 1; i < 9; i += 2)
        frame->macroblocks[i].luma_mode = (uint8_t)(i / 2);
    VP8(frame, "subblocks-beside-whole-modes", "11.3",
        "Each whole-block mode is the context of a subblock");
}

static void add_size_cases(struct family *f)
{
    static const uint32_t sizes[][2] = {{1, 1},   {2, 2},   {3, 1},   {1, 3},  {15, 16},
                                        {16, 15}, {17, 17}, {18, 33}, {33, 18}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct keyframe *frame = split_frame(f, 3, SPLIT_LD);
        frame->filter_level = 30;
        VP8(keyframe_resized(frame, 0, 0, sizes[i][0], sizes[i][1]),
            pool_printf(f->pool, "size-%ux%u", (unsigned)sizes[i][0], (unsigned)sizes[i][1]), "9.1",
            "Hidden pixels take part in prediction and filtering, and are then cropped");
    }
    for (int is_wide = 0; is_wide < 2; is_wide++) {
        struct keyframe *frame =
            keyframe_resized(mixed_frame(f, 2, 2), 0, 0, is_wide ? KEYFRAME_MAX_SIDE : 1,
                             is_wide ? 1 : KEYFRAME_MAX_SIDE);
        frame->macroblocks[keyframe_macroblock_count(frame) - 1] = frame->macroblocks[0];
        VP8(frame, is_wide ? "widest" : "tallest", "9.1", "One side is 16383");
    }
}

RECIPES(vp8_prediction)
{
    add_whole_mode_cases(f);
    add_split_mode_cases(f);
    add_size_cases(f);
    VP8(mixed_frame(f, 5, 4), "mixed", "11.2", "All modes side by side");
}
