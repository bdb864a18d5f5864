#include "fast/vp8l/group.h"

#include "fast/vp8l/lengths.h"

enum {
    DISTANCE_SYMBOLS = 40
};

static unsigned alphabet_size(enum vp8l_code code, unsigned cache_bits)
{
    if (code == VP8L_GREEN)
        return VP8L_FIRST_CACHE_SYMBOL + (cache_bits ? 1U << cache_bits : 0);
    return code == VP8L_DISTANCE ? DISTANCE_SYMBOLS : VP8L_LITERALS;
}

/* A wide root spares second lookups, but must be filled and competes for the processor's cache. */
static unsigned root_limit(enum vp8l_code code, uint64_t pixel_count)
{
    if (code == VP8L_DISTANCE)
        return 8;
    if (pixel_count < 256)
        return 8;
    return code == VP8L_GREEN ? 11 : 10;
}

/* RFC 9649 3.6.2.2: the largest value of a prefix code's range. */
static uint32_t largest_value(unsigned prefix)
{
    return prefix < 4 ? prefix + 1 : (3 + (prefix & 1)) << ((prefix - 2) >> 1);
}

static void choose_shape(struct vp8l_group *group)
{
    const struct vp8l_table *tables = group->tables;
    group->shape = VP8L_SHAPE_ALL;
    group->fixed = 0;
    if (tables[VP8L_ALPHA].mask)
        return;
    group->shape = VP8L_SHAPE_COLOR;
    group->fixed = tables[VP8L_ALPHA].entries[0];
    if (tables[VP8L_RED].mask || tables[VP8L_BLUE].mask)
        return;
    group->shape = VP8L_SHAPE_GREEN;
    group->fixed |= (tables[VP8L_RED].entries[0] | tables[VP8L_BLUE].entries[0]) >> 8;
    const uint32_t green = tables[VP8L_GREEN].entries[0];
    if (tables[VP8L_GREEN].mask || green >> VP8L_GREEN_SHIFT >= VP8L_LITERALS)
        return;
    group->shape = VP8L_SHAPE_CONSTANT;
    group->fixed |= green >> 8;
}

bool vp8l_read_group(struct vp8l_decoder *decoder, unsigned cache_bits, uint64_t pixel_count,
                     struct vp8l_group *group)
{
    static const uint8_t shifts[VP8L_CODES] = {VP8L_GREEN_SHIFT, VP8L_RED_SHIFT, VP8L_BLUE_SHIFT,
                                               VP8L_ALPHA_SHIFT, VP8L_DISTANCE_SHIFT};
    const struct vp8l_lengths *lengths = &decoder->lengths;
    for (enum vp8l_code code = 0; code < VP8L_CODES; code++) {
        struct vp8l_table_plan plan;
        if (!vp8l_read_lengths(decoder, alphabet_size(code, cache_bits)) ||
            !vp8l_plan_table(lengths, root_limit(code, pixel_count), &plan))
            return false;
        if (pixel_count == 0)
            continue;
        uint32_t *entries = vp8l_reserve(&decoder->arena, plan.entry_count, sizeof *entries);
        if (!entries)
            return false;
        group->tables[code] = vp8l_fill_table(lengths, &plan, shifts[code], entries);
    }
    /* The lengths are still the distance code's. */
    group->distance_limit = largest_value(lengths->leaves[lengths->leaf_count - 1] >> 4);
    if (pixel_count)
        choose_shape(group);
    return true;
}
