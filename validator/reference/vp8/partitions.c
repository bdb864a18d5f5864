#include "reference/vp8/partitions.h"

#include <inttypes.h>

enum {
    SIZE_FIELD_BYTES = 3
};

static bool report_lack_of_room(struct bit_reader *in, struct position at, unsigned count,
                                uint64_t needed, uint64_t room)
{
    if (in->stream.cut_short)
        return stop_at_cut(in);
    return violation(in, RULE_VP8_TOKEN_PARTITIONS, at,
                     "%u token partitions need at least %" PRIu64 " bytes; the chunk has %" PRIu64
                     " left",
                     count, needed, room);
}

/* RFC 6386 9.5: each token partition but the last has a size. The last takes what is left. */
static bool read_sizes(struct bit_reader *in, unsigned count, uint64_t room, uint64_t *sizes)
{
    const uint64_t table_size = (uint64_t)(count - 1) * SIZE_FIELD_BYTES;
    if (table_size > room)
        return report_lack_of_room(in, in->at, count, table_size, room);

    const struct position table_at = with_length(in->at, 8 * table_size);
    uint64_t needed = table_size;
    for (unsigned i = 0; i + 1 < count; i++) {
        sizes[i] =
            read_number(in, PIXVET_TRACE_CHUNKS, "partition_size", 8 * SIZE_FIELD_BYTES).value;
        needed += sizes[i];
    }
    if (needed > room)
        return report_lack_of_room(in, table_at, count, needed, room);
    sizes[count - 1] = room - needed;
    return !in->stopped;
}

/*
 * A decoder starts by taking in a partition's first byte (RFC 6386 7.2), even if every macroblock
 * of its rows then turns out to be skipped. And an empty last partition is what a cut leaves.
 */
static void check_not_empty(struct bool_decoder *d, bool is_last, bool has_rows)
{
    if (d->size > 0 || !(is_last || has_rows))
        return;
    enter_partition(d);
    if (d->frame->stream.cut_short)
        stop_at_cut(d->frame);
    else
        violation(d->frame, RULE_VP8_PARTITION_SHORT, at_byte(d->offset), "%s is empty",
                  is_last ? "the last token partition" : "a token partition that has rows");
}

bool open_token_partitions(struct partitions *partitions, unsigned count, uint32_t mb_rows)
{
    struct bit_reader *in = partitions->first.frame;
    const uint64_t table_offset = partitions->first.offset + partitions->first.size;
    const uint64_t room = in->stream.offset + in->stream.remaining - table_offset;
    uint64_t sizes[MAX_TOKEN_PARTITIONS] = {0};

    in->session->context.partition = PIXVET_NONE;
    trace_begin(in->session, PIXVET_TRACE_CHUNKS, RFC6386_9_5, in->at, "token partitions");
    if (read_sizes(in, count, room, sizes)) {
        uint64_t offset = table_offset + (uint64_t)(count - 1) * SIZE_FIELD_BYTES;
        partitions->token_count = count;
        for (unsigned i = 0; i < count; offset += sizes[i++]) {
            open_bool_decoder(&partitions->tokens[i], in, i + 1, offset, sizes[i]);
            check_not_empty(&partitions->tokens[i], i + 1 == count, i < mb_rows);
        }
    }
    trace_end(in->session, PIXVET_TRACE_CHUNKS);
    return !in->stopped;
}

/*
 * RFC 6386 7.2: an encoder ends a partition with the bottom of the last interval. A decoder has
 * subtracted just that, so it is left with a value of 0, and with nothing but zeros to read.
 */
static bool is_at_bottom_of_interval(struct bool_decoder *d)
{
    unsigned any_set = d->value;
    while (d->bits_read < 8 * d->size)
        any_set |= next_partition_bit(d);
    return any_set == 0;
}

/*
 * VP8 has no checksum, and nearly any bytes decode to some picture. But damage sends the decoder
 * down another path, which seldom ends where the encoder's did. Neither sign is against the format.
 */
static void check_partition_end(struct bool_decoder *d)
{
    /* The bytes that hold the last value; and what the encoder of RFC 6386 7.3 flushes at most. */
    const uint64_t shortest = (d->bits_read + 7) / 8, longest = (d->bits_read - 8) / 8 + 4;
    const struct position start = decoder_position(d);
    const struct position rest =
        with_length(start, 8 * (d->offset + d->size) - (uint64_t)start.bits);

    enter_partition(d);
    if (d->size < shortest || d->size > longest)
        remark(d->frame, RULE_VP8_PARTITION_LENGTH, rest,
               "the partition has %" PRIu64 " byte%s where an encoder would leave %" PRIu64
               " to %" PRIu64 ", so the data may be damaged",
               d->size, plural(d->size), shortest, longest);
    else if (!is_at_bottom_of_interval(d))
        remark(d->frame, RULE_VP8_PARTITION_END, rest,
               "the partition does not end as an encoder would end it, so the data may be damaged");
}

void check_partition_ends(struct partitions *partitions)
{
    /* If the chunk is cut short, the end of its last partition is not there to be judged. */
    const unsigned whole = partitions->token_count - partitions->first.frame->stream.cut_short;
    check_partition_end(&partitions->first);
    for (unsigned i = 0; i < whole; i++)
        check_partition_end(&partitions->tokens[i]);
}

void close_partitions(struct partitions *partitions)
{
    close_bool_decoder(&partitions->first);
    for (unsigned i = 0; i < partitions->token_count; i++)
        close_bool_decoder(&partitions->tokens[i]);
}
