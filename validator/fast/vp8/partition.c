#include "fast/vp8/partition.h"

#include "core/cancel.h"

static uint64_t bytes_not_buffered(const struct vp8_partition *partition)
{
    return partition->size - partition->dropped - partition->buffered;
}

static bool fill_buffer(struct session *session, struct vp8_partition *partition)
{
    while (partition->buffered < VP8_BUFFERED && bytes_not_buffered(partition)) {
        const uint64_t left = bytes_not_buffered(partition);
        const size_t room = VP8_BUFFERED - partition->buffered;
        size_t count;
        const uint8_t *bytes = input_span(session, partition->offset + partition->size - left,
                                          left < room ? left : room, &count);
        if (!bytes || !may_go_on(session, count))
            return false;
        memcpy(partition->buffer + partition->buffered, bytes, count);
        partition->buffered += count;
    }
    uint8_t *end = partition->buffer + partition->buffered;
    if (bytes_not_buffered(partition)) {
        partition->mark = end - VP8_LOOKAHEAD;
    } else {
        /* The decoder is at most 63 bits behind `next`, so past this mark it is past the end. */
        partition->mark = end + 8;
        memset(end, 0, 8 + VP8_LOOKAHEAD);
    }
    return true;
}

bool vp8_open_partition(struct session *session, struct vp8_partition *partition, uint64_t offset,
                        uint64_t size)
{
    *partition = (struct vp8_partition){.offset = offset, .size = size};
    partition->buffer =
        allocate(session, (size < VP8_BUFFERED ? size : VP8_BUFFERED) + 8 + VP8_LOOKAHEAD, 1);
    if (!partition->buffer || !fill_buffer(session, partition))
        return false;
    partition->bools = (struct vp8_bools){.range = VP8_FIRST_RANGE, .next = partition->buffer};
    partition->starts_beyond_range = partition->buffer[0] >= VP8_FIRST_RANGE;
    return true;
}

bool vp8_reload(struct session *session, struct vp8_partition *partition)
{
    if (bytes_not_buffered(partition) == 0)
        return false;
    /* `next` was at most the mark at the last top-up, so it is still inside the data. */
    const size_t loaded = (size_t)(partition->bools.next - partition->buffer);
    partition->dropped += loaded;
    partition->buffered -= loaded;
    partition->bools.next = memmove(partition->buffer, partition->bools.next, partition->buffered);
    return fill_buffer(session, partition);
}

static uint64_t doublings_so_far(const struct vp8_partition *partition)
{
    const struct vp8_bools *bools = &partition->bools;
    return 8 * (partition->dropped + (size_t)(bools->next - partition->buffer)) - bools->count;
}

enum outcome vp8_conclude_partition(struct session *session, struct vp8_partition *partition)
{
    struct vp8_bools *bools = &partition->bools;
    const uint64_t size = partition->size;
    if (!vp8_top_up(session, partition))
        return OUTCOME_FAILED;
    const bool was_read = bools->range != VP8_FIRST_RANGE;
    if (was_read && (partition->starts_beyond_range || doublings_so_far(partition) + 8 > 8 * size))
        return OUTCOME_FAILED;

    vp8_refill(bools);
    vp8_normalize(bools);
    const uint64_t doublings = doublings_so_far(partition);
    if (size > doublings / 8 + 4 || 8 * size < doublings + 8)
        return OUTCOME_IRREGULAR;
    /* At most four bytes are left, and all of them are in the value. */
    return bools->value ? OUTCOME_IRREGULAR : OUTCOME_CLEAN;
}
