/* The way back from bytes, for the mutator and the shrinker. */
#include "syntax.h"
#include "writer.h"

#include <string.h>

static uint32_t little_endian(const uint8_t *bytes, unsigned count)
{
    uint32_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

struct unread {
    const uint8_t *bytes;
    size_t size;
};

static struct unread take(struct unread *rest, size_t wanted)
{
    const struct unread taken = {rest->bytes, wanted < rest->size ? wanted : rest->size};
    *rest = (struct unread){rest->bytes + taken.size, rest->size - taken.size};
    return taken;
}

static struct bool_coder take_partition(struct unread *rest, size_t wanted)
{
    const struct unread partition = take(rest, wanted);
    return bool_reader(partition.bytes, partition.size);
}

struct keyframe *keyframe_read(struct pool *pool, const uint8_t *data, size_t size,
                               size_t max_macroblocks)
{
    if (size < KEYFRAME_PLAIN_BYTES || data[0] & 1 || memcmp(data + 3, "\x9d\x01\x2a", 3) != 0)
        return NULL;
    const struct keyframe shape = {.width = little_endian(data + 6, 2) & KEYFRAME_MAX_SIDE,
                                   .height = little_endian(data + 8, 2) & KEYFRAME_MAX_SIDE};
    if (!shape.width || !shape.height || keyframe_macroblock_count(&shape) > max_macroblocks)
        return NULL;
    struct keyframe *frame = keyframe_new(pool, shape.width, shape.height);
    frame->version = data[0] >> 1 & 7U;
    frame->hidden = !(data[0] & 0x10);
    frame->horizontal_scale = data[7] >> 6;
    frame->vertical_scale = data[9] >> 6;

    struct unread rest = {data + KEYFRAME_PLAIN_BYTES, size - KEYFRAME_PLAIN_BYTES};
    struct frame_coder coder = {frame, .clamped_block = UNSTATED};
    coder.partitions[0] = take_partition(&rest, little_endian(data, 3) >> 5);
    code_frame_header(&coder);
    const size_t count = (size_t)1 << frame->log2_partitions;
    struct unread table = take(&rest, 3 * (count - 1));
    for (size_t i = 1; i <= count; i++) {
        const struct unread entry = take(&table, 3);
        coder.partitions[i] = take_partition(
            &rest, i < count ? little_endian(entry.bytes, (unsigned)entry.size) : rest.size);
    }
    code_macroblocks(&coder);
    return frame;
}
