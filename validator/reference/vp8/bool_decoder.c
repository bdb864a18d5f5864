#include "reference/vp8/bool_decoder.h"

#include <inttypes.h>
#include <string.h>

/* RFC 6386 7.2: the interval starts at its full length, and the first byte is the value. */
void open_bool_decoder(struct bool_decoder *d, struct bit_reader *frame, unsigned partition,
                       uint64_t offset, uint64_t size)
{
    *d = (struct bool_decoder){
        .frame = frame,
        .partition = partition,
        .offset = offset,
        .size = size,
        .range = 255,
        .bits_read = 8,
        .unread = {.offset = offset, .remaining = size},
    };
    d->value = next_partition_byte(d);
}

void close_bool_decoder(struct bool_decoder *d)
{
    stretch_close(d->frame->session, &d->unread);
}

uint8_t next_partition_byte(struct bool_decoder *d)
{
    if (d->next == d->end) {
        const uint8_t *bytes;
        const size_t count = stretch_next(d->frame->session, &d->unread, &bytes);
        if (count == 0)
            return 0;
        d->next = bytes;
        d->end = bytes + count;
    }
    return *d->next++;
}

/*
 * RFC 6386 7.2: a bool is decided by the 8 bits of the value, so all must be the partition's own.
 * And the value is always less than the range. Decoding keeps that true, so only a first byte of
 * 255 can break it.
 */
void report_undecodable_bool(struct bool_decoder *d)
{
    struct bit_reader *frame = d->frame;
    if (d->bits_read <= 8 * d->size)
        violation(frame, RULE_VP8_PARTITION_START, at_bytes(d->offset, 1),
                  "the partition starts with the byte 0xff, which no encoder can write");
    else if (frame->stream.cut_short)
        stop_at_cut(frame);
    else
        violation(frame, RULE_VP8_PARTITION_SHORT, decoder_position(d),
                  "%s more than the %" PRIu64 " byte%s of %s partition",
                  frame->session->context.macroblock == PIXVET_NONE ? "the frame header needs"
                                                                    : "the macroblocks need",
                  d->size, plural(d->size), d->partition == 0 ? "the first" : "their token");
}

void trace_coded_name(const struct bool_decoder *d, enum pixvet_trace_level level,
                      struct position at, const char *name, const char *value)
{
    if (tracing(d->frame->session, level) && !d->frame->stopped)
        trace_text(d->frame->session, level, at, name, (const uint8_t *)value, strlen(value));
}
