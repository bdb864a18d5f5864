#include "vp8_case.h"

#include <assert.h>

void add_vp8(struct family *f, const struct keyframe *frame, struct vp8_case c)
{
    const struct coded_keyframe coded = keyframe_write(frame);
    const struct mark *mark = coded.data->marks;
    assert(c.breaks ? mark && !mark->next && !strcmp(mark->rule, c.breaks) : !mark);
    (void)mark;
    struct buf *chunks = buf_new(f->pool);
    put_riff_chunk(chunks, "VP8 ", coded.data);
    CASE(f, pool_printf(f->pool, "%s.webp", c.name), pool_printf(f->pool, "rfc6386 %s", c.section),
         c.description, riff_file(chunks), .pixels = coded.picture, .borders = c.borders);
}

static void add_texture(struct keyframe_block *block, struct dice *dice)
{
    for (unsigned position = 0; position < 3; position++)
        block->values[position] = (int16_t)((int)roll(dice, 5) - 2);
}

static struct keyframe *plain_frame(struct family *f, uint32_t columns, uint32_t rows)
{
    struct keyframe *frame = keyframe_new(f->pool, 16 * columns, 16 * rows);
    frame->quantizer = 24;
    return frame;
}

struct keyframe *textured_frame(struct family *f, uint32_t columns, uint32_t rows)
{
    struct dice dice = {.state = 8};
    struct keyframe *frame = plain_frame(f, columns, rows);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++)
        for (unsigned block = 0; block < KEYFRAME_BLOCKS; block++)
            add_texture(&frame->macroblocks[i].blocks[block], &dice);
    return frame;
}

struct keyframe *mixed_frame(struct family *f, uint32_t columns, uint32_t rows)
{
    struct dice dice = {.state = 9};
    struct keyframe *frame = plain_frame(f, columns, rows);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++) {
        struct keyframe_macroblock *macroblock = &frame->macroblocks[i];
        macroblock->luma_mode = (uint8_t)((i + 2) % WHOLE_MODES);
        macroblock->chroma_mode = (uint8_t)roll(&dice, WHOLE_SPLIT);
        for (unsigned block = 0; block < KEYFRAME_BLOCKS; block++) {
            macroblock->split_modes[block % 16] = (uint8_t)roll(&dice, SPLIT_MODES);
            if (block == AT_Y2_BLOCK || !roll(&dice, 3))
                add_texture(&macroblock->blocks[block], &dice);
        }
    }
    return frame;
}

struct keyframe *with_segments(struct keyframe *frame, bool absolute)
{
    frame->segmented = frame->has_segment_map = frame->has_segment_data = true;
    frame->segments_are_absolute = absolute;
    for (unsigned i = 0; i < 3; i++)
        frame->segment_probabilities[i] = option_of(100 + 30 * (int)i);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++)
        frame->macroblocks[i].segment = (uint8_t)(i % 4);
    return frame;
}
