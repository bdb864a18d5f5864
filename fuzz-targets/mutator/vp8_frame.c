#include "fuzz-targets/mutator/vp8_frame.h"

#include "corpus/writers/vp8/random_frame.h"
#include "corpus/writers/vp8/writer.h"

enum {
    MOST_MACROBLOCKS = 256,
    START_CODE_AT = 3,
    START_CODE = 0x9d012a,
};

bool has_vp8_start_code(struct span chunk)
{
    return number_at(chunk, START_CODE_AT, 3, HIGH_FIRST) == START_CODE;
}

/* A value of 0 to highest: a neighbour of the old one, an end of the range, or any. */
static unsigned changed(struct dice *dice, unsigned old, unsigned highest)
{
    const unsigned any = roll(dice, highest + 1);
    const unsigned values[] = {old + 1, old + highest, 0, highest, any, any};
    return PICK(dice, values) % (highest + 1);
}

static void edit_option(struct dice *dice, struct keyframe_option *options, size_t count,
                        unsigned highest)
{
    struct keyframe_option *option = &options[below(dice, count)];
    option->sent = !one_in(dice, 6);
    option->negative = one_in(dice, 2);
    option->magnitude = (uint8_t)changed(dice, option->magnitude, highest);
}

static void flip_a_flag(struct dice *dice, struct keyframe *frame)
{
    bool *const flags[] = {
        &frame->reserved_color_space,
        &frame->never_clamps,
        &frame->segmented,
        &frame->has_segment_map,
        &frame->has_segment_data,
        &frame->segments_are_absolute,
        &frame->simple_filter,
        &frame->adjusts_levels,
        &frame->has_level_deltas,
        &frame->has_skip_flags,
        &frame->refreshes_probabilities,
    };
    bool *flag = PICK(dice, flags);
    *flag = !*flag;
}

static void edit_a_number(struct dice *dice, struct keyframe *frame)
{
    const struct {
        unsigned *value, highest;
    } numbers[] = {
        {&frame->filter_level, 63},      {&frame->filter_level, 63},    {&frame->sharpness, 7},
        {&frame->log2_partitions, 3},    {&frame->quantizer, 127},      {&frame->version, 3},
        {&frame->skip_probability, 255}, {&frame->horizontal_scale, 3},
    };
    const size_t i = below(dice, COUNT_OF(numbers));
    *numbers[i].value = changed(dice, *numbers[i].value, numbers[i].highest);
}

/* An optional field counts only under its flags, so those are set too. */
static void edit_an_option(struct dice *dice, struct keyframe *frame)
{
    switch (below(dice, 7)) {
    case 0:
        frame->segmented = frame->has_segment_data = true;
        edit_option(dice, frame->segment_quantizers, 4, 127);
        break;
    case 1:
        frame->segmented = frame->has_segment_data = true;
        edit_option(dice, frame->segment_levels, 4, 63);
        break;
    case 2:
        edit_option(dice, frame->segment_probabilities, 3, 255);
        break;
    case 3:
        /* Of the four deltas of each kind, a key frame uses the first. */
        frame->adjusts_levels = frame->has_level_deltas = true;
        edit_option(dice, one_in(dice, 2) ? frame->reference_deltas : frame->mode_deltas, 2, 63);
        break;
    case 4:
        edit_option(dice, frame->quantizer_deltas, QUANTIZER_DELTAS, 15);
        break;
    default:
        for (size_t left = 1 + below(dice, 40); left > 0; left--)
            edit_option(dice, frame->token_probabilities, KEYFRAME_TOKEN_PROBABILITIES, 255);
    }
}

static struct keyframe_macroblock *some_macroblock(struct dice *dice, struct keyframe *frame)
{
    return &frame->macroblocks[below(dice, keyframe_macroblock_count(frame))];
}

static void edit_modes(struct dice *dice, struct keyframe *frame)
{
    struct keyframe_macroblock *macroblock = some_macroblock(dice, frame);
    const size_t subblock = below(dice, 16);
    switch (below(dice, 6)) {
    case 0:
        macroblock->segment = (uint8_t)below(dice, 4);
        break;
    case 1:
        macroblock->skipped = !macroblock->skipped;
        break;
    case 2:
        macroblock->luma_mode = (uint8_t)below(dice, WHOLE_MODES);
        break;
    case 3:
        macroblock->chroma_mode = (uint8_t)below(dice, WHOLE_SPLIT);
        break;
    default:
        macroblock->luma_mode = WHOLE_SPLIT;
        macroblock->split_modes[subblock] = (uint8_t)below(dice, SPLIT_MODES);
    }
}

/* Mostly on either side of the start of a token category (RFC 6386 13.2), or of the last value. */
static int16_t some_value(struct dice *dice, int old)
{
    static const int edges[] = {1, 2, 5, 7, 11, 19, 35, 67, 2049, KEYFRAME_MAX_MAGNITUDE};
    int magnitude = PICK(dice, edges);
    magnitude -= (int)below(dice, 2);
    if (one_in(dice, 3))
        magnitude = (int)changed(dice, (unsigned)(old < 0 ? -old : old), 300);
    return (int16_t)(one_in(dice, 2) ? -magnitude : magnitude);
}

static void edit_tokens(struct dice *dice, struct keyframe *frame)
{
    struct keyframe_macroblock *macroblock = some_macroblock(dice, frame);
    struct keyframe_block *block =
        &macroblock->blocks[one_in(dice, 4) ? AT_Y2_BLOCK : below(dice, KEYFRAME_BLOCKS)];
    int16_t *value = &block->values[below(dice, one_in(dice, 2) ? 3 : 16)];
    macroblock->skipped = false;
    if (one_in(dice, 8))
        block->spells_zeros = !block->spells_zeros;
    else if (one_in(dice, 6))
        *block = (struct keyframe_block){0};
    else
        *value = some_value(dice, *value);
}

static void replace_macroblock(struct dice *dice, struct keyframe *frame)
{
    struct keyframe_macroblock *macroblock = some_macroblock(dice, frame);
    if (one_in(dice, 4))
        *macroblock = (struct keyframe_macroblock){0};
    else if (one_in(dice, 2))
        *macroblock = *some_macroblock(dice, frame);
    else
        keyframe_scatter(frame, macroblock, 4U << roll(dice, 10), dice);
}

static void edit_an_ending(struct dice *dice, struct keyframe *frame)
{
    struct partition_finish *finish =
        &frame->finishes[below(dice, 1 + ((size_t)1 << frame->log2_partitions))];
    finish->kind = (enum finish_kind)roll(dice, FINISH_KINDS);
    finish->amount = roll(dice, 4);
}

static uint32_t some_side(struct dice *dice, uint32_t old)
{
    if (one_in(dice, 2))
        return old;
    return 1 +
           (one_in(dice, 2) ? changed(dice, old - 1, old + 16) : roll(dice, 4U << roll(dice, 6)));
}

/* The macroblocks that are added copy old ones, so that the new edges have something to filter. */
static struct keyframe *resized(struct dice *dice, struct keyframe *frame)
{
    const uint32_t width = some_side(dice, frame->width);
    struct keyframe *result = keyframe_resized(frame, 0, 0, width, some_side(dice, frame->height));
    const uint32_t columns = keyframe_columns(result);
    for (size_t i = 0; i < keyframe_macroblock_count(result); i++)
        if (i % columns >= keyframe_columns(frame) || i / columns >= keyframe_rows(frame))
            result->macroblocks[i] = *some_macroblock(dice, frame);
    return result;
}

static struct keyframe *edited(struct dice *dice, struct keyframe *frame)
{
    static void (*const edits[])(struct dice *, struct keyframe *) = {
        flip_a_flag, edit_a_number, edit_an_option, edit_modes,
        edit_modes,  edit_tokens,   edit_tokens,    replace_macroblock,
    };
    if (one_in(dice, 12))
        frame = resized(dice, frame);
    do
        PICK(dice, edits)(dice, frame);
    while (one_in(dice, 2));
    if (one_in(dice, 12))
        edit_an_ending(dice, frame);
    return frame;
}

void mutate_vp8(struct mutation *mutation, struct blob *chunk)
{
    struct dice *dice = &mutation->dice;
    if (one_in(dice, 8)) {
        mutate_bytes(mutation, chunk);
        return;
    }
    struct pool pool = {0};
    struct keyframe *frame = keyframe_read(&pool, chunk->data, chunk->size, MOST_MACROBLOCKS);
    if (!frame) {
        const uint32_t width = 1 + roll(dice, 48);
        frame = keyframe_any(&pool, width, 1 + roll(dice, 48), true, dice);
    } else if (one_in(dice, 32)) { /* its size stays, since the container may state it too */
        frame = keyframe_any(&pool, frame->width, frame->height, true, dice);
    }
    adopt(chunk, keyframe_data(edited(dice, frame)));
    pool_release(&pool);
}
