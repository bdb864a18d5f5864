/* The edits of a lossy frame. Its model comes from the reader, so unused fields are all zero. */
#include "passes.h"

#include <stddef.h>

#define FIELDS(first, after)                                                                       \
    {                                                                                              \
        offsetof(struct keyframe, first),                                                          \
            offsetof(struct keyframe, after) - offsetof(struct keyframe, first)                    \
    }

/* Stretches of the header that are plainest when zeroed: whole features, and then their parts. */
static const struct {
    size_t offset, size;
} header_parts[] = {
    FIELDS(horizontal_scale, version),
    FIELDS(version, hidden),
    FIELDS(hidden, reserved_color_space),
    FIELDS(reserved_color_space, never_clamps),
    FIELDS(never_clamps, segmented),
    FIELDS(segmented, simple_filter),
    FIELDS(has_segment_map, has_segment_data),
    FIELDS(segment_quantizers, segment_levels),
    FIELDS(segment_levels, segment_probabilities),
    FIELDS(segment_probabilities, simple_filter),
    FIELDS(simple_filter, log2_partitions),
    FIELDS(simple_filter, adjusts_levels),
    FIELDS(adjusts_levels, filter_level),
    FIELDS(sharpness, reference_deltas),
    FIELDS(log2_partitions, quantizer),
    FIELDS(quantizer, quantizer_deltas),
    FIELDS(quantizer_deltas, refreshes_probabilities),
    FIELDS(refreshes_probabilities, has_skip_flags),
    FIELDS(has_skip_flags, token_probabilities),
    FIELDS(token_probabilities, macroblocks),
};

static bool wipe(void *bytes, size_t size)
{
    bool was_set = false;
    for (size_t i = 0; i < size; i++)
        was_set |= ((const uint8_t *)bytes)[i] != 0;
    memset(bytes, 0, size);
    return was_set;
}

/* Applies an edit to each item of a range, and codes the frame again if one changed. */
static bool edit_items(struct chunk_file *sketch, struct edit_place place,
                       bool (*edit)(struct keyframe *frame, size_t item))
{
    struct keyframe *frame = draft_edit_image(sketch, &sketch->chunks[place.chunk])->frame;
    bool changed = false;
    for (size_t i = place.first; i < place.first + place.count; i++)
        changed |= edit(frame, i);
    if (changed)
        draft_recode(sketch, &sketch->chunks[place.chunk]);
    return changed;
}

/* Defines NAME, the edit of a range, and opens the function that edits one item of `frame`. */
#define ITEM_EDIT(name)                                                                            \
    static bool name##_item(struct keyframe *frame, size_t item);                                  \
    static bool name(struct chunk_file *sketch, struct edit_place place)                           \
    {                                                                                              \
        return edit_items(sketch, place, name##_item);                                             \
    }                                                                                              \
    static bool name##_item(struct keyframe *frame, size_t item)

static struct keyframe_block *block_at(struct keyframe *frame, size_t item)
{
    return &frame->macroblocks[item / KEYFRAME_BLOCKS].blocks[item % KEYFRAME_BLOCKS];
}

ITEM_EDIT(wipe_header_part)
{
    return wipe((uint8_t *)frame + header_parts[item].offset, header_parts[item].size);
}

ITEM_EDIT(wipe_probability)
{
    return wipe(&frame->token_probabilities[item], sizeof *frame->token_probabilities);
}

ITEM_EDIT(wipe_modes)
{
    return wipe(&frame->macroblocks[item], offsetof(struct keyframe_macroblock, blocks));
}

ITEM_EDIT(wipe_split_mode)
{
    return wipe(&frame->macroblocks[item / 16].split_modes[item % 16], 1);
}

ITEM_EDIT(wipe_block)
{
    struct keyframe_block *block = block_at(frame, item);
    const bool had_tokens = keyframe_block_has_tokens(block);
    *block = (struct keyframe_block){0};
    return had_tokens;
}

/* The item is a position, in every block. */
ITEM_EDIT(wipe_position)
{
    bool changed = false;
    for (size_t i = 0; i < keyframe_macroblock_count(frame) * KEYFRAME_BLOCKS; i++) {
        /* A Y2 block left with only zero tokens would add a reason for decoders to differ. */
        if (wipe(&block_at(frame, i)->values[item], sizeof(int16_t))) {
            changed = true;
            block_at(frame, i)->spells_zeros &= i % KEYFRAME_BLOCKS != AT_Y2_BLOCK;
        }
    }
    return changed;
}

void shrink_keyframe(struct search *search, size_t chunk)
{
    const size_t count = keyframe_macroblock_count(search->draft->chunks[chunk].image->frame);
    for (size_t part = 0; part < COUNT_OF(header_parts); part++)
        try_edit(search, wipe_header_part, (struct edit_place){chunk, part, 1});
    try_ranges(search, wipe_probability, chunk, KEYFRAME_TOKEN_PROBABILITIES, false);
    try_ranges(search, wipe_block, chunk, count * KEYFRAME_BLOCKS, false);
    try_ranges(search, wipe_position, chunk, 16, false);
    try_ranges(search, wipe_modes, chunk, count, false);
    try_ranges(search, wipe_split_mode, chunk, count * 16, false);
}
