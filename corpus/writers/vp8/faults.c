/* Each of these edits a sound frame so that it breaks one rule. The writer finds out where. */
#include "faults.h"

#include "writer.h"

static unsigned token_partition_count(const struct keyframe *frame)
{
    return 1U << frame->log2_partitions;
}

/* The first partition, or a token partition from which a bool is read. */
static struct partition_finish *used_partition(struct keyframe *frame, struct dice *dice)
{
    if (!roll(dice, 3))
        return &frame->finishes[0];
    const uint32_t row = roll(dice, keyframe_rows(frame));
    frame->macroblocks[(size_t)row * keyframe_columns(frame)].skipped = false;
    return &frame->finishes[1 + row % token_partition_count(frame)];
}

static struct partition_finish *any_partition(struct keyframe *frame, struct dice *dice)
{
    return &frame->finishes[roll(dice, token_partition_count(frame) + 1)];
}

static struct keyframe_macroblock *any_macroblock(struct keyframe *frame, struct dice *dice)
{
    struct keyframe_macroblock *macroblock =
        &frame->macroblocks[roll(dice, (uint32_t)keyframe_macroblock_count(frame))];
    macroblock->skipped = false;
    return macroblock;
}

/* Mostly none, which is the boundary. */
static unsigned roll_excess(struct dice *dice, uint32_t sides)
{
    return roll(dice, 2) ? roll(dice, sides) : 0;
}

/* Gives every segment one quantiser, and makes all values small enough for any step. */
static void set_quantizer(struct keyframe *frame, unsigned quantizer)
{
    frame->quantizer = quantizer;
    for (unsigned i = 0; i < 4; i++)
        frame->segment_quantizers[i] = option_of(frame->segments_are_absolute ? (int)quantizer : 0);
    for (unsigned i = 0; i < QUANTIZER_DELTAS; i++)
        frame->quantizer_deltas[i].sent = false;
    for (size_t index = 0; index < keyframe_macroblock_count(frame); index++)
        for (unsigned block = 0; block < KEYFRAME_BLOCKS; block++)
            for (unsigned i = 0; i < 16; i++)
                frame->macroblocks[index].blocks[block].values[i] %= 2;
}

/* Makes a value the only one of its block. A magnitude of 0 asks for the first that overflows. */
static void plant_value(struct keyframe *frame, int magnitude, struct dice *dice)
{
    struct keyframe_macroblock *macroblock = any_macroblock(frame, dice);
    const bool is_split = macroblock->luma_mode == WHOLE_SPLIT, negative = roll(dice, 2);
    const unsigned block = roll(dice, KEYFRAME_BLOCKS - (unsigned)is_split);
    const unsigned first = block < AT_U_BLOCKS && !is_split;
    const unsigned position = first + roll(dice, 16 - first);
    if (!magnitude)
        magnitude = (INT16_MAX + negative) / keyframe_step(frame, macroblock, block, position) + 1;
    macroblock->blocks[block] = (struct keyframe_block){0};
    macroblock->blocks[block].values[position] = (int16_t)(negative ? -magnitude : magnitude);
}

static void plant_level_clamp(struct keyframe *frame, struct dice *dice)
{
    const int direction = roll(dice, 2) ? 1 : -1, excess = 1 + (int)roll_excess(dice, 20);
    frame->segmented = frame->has_segment_data = true;
    frame->adjusts_levels = frame->has_level_deltas = true;
    frame->segments_are_absolute = false;
    frame->filter_level = 32;
    for (unsigned i = 0; i < 4; i++)
        frame->segment_levels[i] = option_of(direction > 0 ? 31 + excess : -32 - excess);
    frame->reference_deltas[0] = option_of(-direction * (1 + (int)roll_excess(dice, 40)));
    frame->mode_deltas[0].sent = false;
    set_quantizer(frame, frame->quantizer);
}

/* The smallest step is 4, so this moves a whole block by at least 256. */
static void plant_clamp(struct keyframe *frame, struct dice *dice)
{
    set_quantizer(frame, roll(dice, 8));
    struct keyframe_macroblock *macroblock = any_macroblock(frame, dice);
    const unsigned first = macroblock->luma_mode == WHOLE_SPLIT ? 0 : AT_U_BLOCKS;
    struct keyframe_block *block = &macroblock->blocks[first + roll(dice, AT_Y2_BLOCK - first)];
    *block = (struct keyframe_block){.values = {roll(dice, 2) ? 520 : -520}};
}

static size_t first_partition_end(const struct buf *data)
{
    const uint32_t tag =
        data->data[0] | (uint32_t)data->data[1] << 8 | (uint32_t)data->data[2] << 16;
    return KEYFRAME_PLAIN_BYTES + (tag >> 5);
}

/* Cuts the frame within its first partition, or between that and its last. */
static void plant_cut(struct keyframe *frame, bool in_first, struct dice *dice)
{
    if (!in_first && !frame->log2_partitions)
        frame->log2_partitions = 1 + roll(dice, 3);
    frame->finishes[token_partition_count(frame)].kind = FINISH_EMPTY;
    const struct buf *data = keyframe_data(frame);
    const size_t from = in_first ? KEYFRAME_PLAIN_BYTES : first_partition_end(data);
    const size_t to = in_first ? first_partition_end(data) : data->size;
    frame->missing_bytes = data->size - to + 1 + roll_excess(dice, (uint32_t)(to - from));
}

static void plant_length(struct keyframe *frame, struct dice *dice)
{
    struct partition_finish *finish = any_partition(frame, dice);
    /* Only some partitions can lose a byte of their flush and keep all that their bools need. */
    if (roll(dice, 2)) {
        finish->kind = FINISH_BARE;
        const struct mark *mark = keyframe_data(frame)->marks;
        if (mark && !mark->error)
            return;
    }
    *finish = (struct partition_finish){FINISH_TOO_LONG, roll_excess(dice, 300)};
}

static void plant_in_partition(struct keyframe *frame, enum keyframe_fault fault, struct dice *dice)
{
    const bool needs_bools = fault != KEYFRAME_FAULT_PARTITION_END;
    struct partition_finish *finish = (needs_bools ? used_partition : any_partition)(frame, dice);
    if (fault == KEYFRAME_FAULT_PARTITION_EMPTY && roll(dice, 2))
        finish = &frame->finishes[token_partition_count(frame)];
    finish->amount = roll_excess(dice, 0x10000);
    finish->kind = fault == KEYFRAME_FAULT_PARTITION_CUT     ? FINISH_CUT
                   : fault == KEYFRAME_FAULT_PARTITION_EMPTY ? FINISH_EMPTY
                   : fault == KEYFRAME_FAULT_PARTITION_START ? FINISH_OPENS_FF
                   : roll(dice, 2)                           ? FINISH_HIGH
                                                             : FINISH_STRAY_BIT;
}

void keyframe_plant(struct keyframe *frame, enum keyframe_fault fault, struct dice *dice)
{
    if (fault != KEYFRAME_SOUND)
        frame->never_clamps = fault == KEYFRAME_FAULT_CLAMPING_NEEDED;
    switch (fault) {
    case KEYFRAME_FAULT_VERSION:
        frame->version = 4 + roll(dice, 4);
        break;
    case KEYFRAME_FAULT_FIRST_PARTITION:
    case KEYFRAME_FAULT_TOKEN_PARTITIONS:
        plant_cut(frame, fault == KEYFRAME_FAULT_FIRST_PARTITION, dice);
        break;
    case KEYFRAME_FAULT_PARTITION_CUT:
    case KEYFRAME_FAULT_PARTITION_EMPTY:
    case KEYFRAME_FAULT_PARTITION_START:
    case KEYFRAME_FAULT_PARTITION_END:
        plant_in_partition(frame, fault, dice);
        break;
    case KEYFRAME_FAULT_CLAMPING_NEEDED:
        plant_clamp(frame, dice);
        break;
    case KEYFRAME_FAULT_HIDDEN:
        frame->hidden = true;
        break;
    case KEYFRAME_FAULT_COLOR_SPACE:
        frame->reserved_color_space = true;
        break;
    case KEYFRAME_FAULT_SEGMENT_DATA_MISSING:
        set_quantizer(frame, frame->quantizer);
        frame->segmented = true;
        frame->has_segment_data = false;
        break;
    case KEYFRAME_FAULT_FILTER_LEVEL_CLAMP:
        plant_level_clamp(frame, dice);
        break;
    case KEYFRAME_FAULT_COEFFICIENT_RANGE:
        set_quantizer(frame, 0);
        plant_value(frame, 2049 + (int)roll_excess(dice, KEYFRAME_MAX_MAGNITUDE - 2048), dice);
        break;
    case KEYFRAME_FAULT_DEQUANTIZED_OVERFLOW:
        set_quantizer(frame, 20 + roll(dice, 108));
        plant_value(frame, 0, dice);
        break;
    case KEYFRAME_FAULT_PARTITION_LENGTH:
        plant_length(frame, dice);
        break;
    default:
        break;
    }
}
