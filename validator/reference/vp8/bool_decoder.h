/*
 * The boolean entropy decoder (RFC 6386 7), and the values that are made of its bools (8).
 *
 * A partition is one long binary fraction. Each bool splits the interval in which the fraction is
 * known to lie, by the bool's probability, and keeps the part that holds it. This is the form of
 * 7.2, which takes in one bit at a time and so knows exactly how many it has needed.
 */
#ifndef REFERENCE_VP8_BOOL_DECODER_H
#define REFERENCE_VP8_BOOL_DECODER_H

#include "core/stretch.h"
#include "reference/bit_reader.h"

struct bool_decoder {
    struct bit_reader *frame; /* takes the findings of all the partitions of a frame */
    unsigned partition;       /* 0 for the first, and from 1 for those with tokens */
    uint64_t offset, size;    /* in the file */

    unsigned range;     /* the length of the interval: 128 to 255 */
    unsigned value;     /* how far into the interval the fraction lies: less than range */
    uint64_t bits_read; /* 8, and one more for each doubling of the range */

    struct stretch unread;
    const uint8_t *next, *end; /* the piece at hand */
    uint8_t byte;              /* the one whose bits are being read */
};

void open_bool_decoder(struct bool_decoder *d, struct bit_reader *frame, unsigned partition,
                       uint64_t offset, uint64_t size);
void close_bool_decoder(struct bool_decoder *d);

/* 0 past the end of the partition. */
uint8_t next_partition_byte(struct bool_decoder *d);

/* Ends the frame, because the partition has no bool to give. */
void report_undecodable_bool(struct bool_decoder *d);

/* Bools share their bits, so a coded value is placed at the byte in which its decoding starts. */
static inline struct position decoder_position(const struct bool_decoder *d)
{
    const uint64_t byte = d->bits_read / 8 - 1;
    return at_byte(d->offset + (byte < d->size ? byte : d->size));
}

/* Makes the next findings name this partition. */
static inline void enter_partition(const struct bool_decoder *d)
{
    d->frame->session->context.partition = d->partition;
}

/* Unlike in deflate and VP8L, each byte is used from its most significant bit down. */
static inline unsigned next_partition_bit(struct bool_decoder *d)
{
    if (d->bits_read % 8 == 0)
        d->byte = next_partition_byte(d);
    return (unsigned)d->byte >> (7 - d->bits_read++ % 8) & 1;
}

/* 7.2: B(p), a bool that is false with the probability p / 256. */
static inline bool read_bool(struct bool_decoder *d, uint8_t p)
{
    if (RARELY(d->bits_read > 8 * d->size || d->value >= d->range)) {
        report_undecodable_bool(d);
        return false;
    }
    const unsigned split = 1 + ((d->range - 1) * p >> 8);
    const bool result = d->value >= split;
    if (result) {
        d->range -= split;
        d->value -= split;
    } else {
        d->range = split;
    }
    while (d->range < 128) {
        d->range *= 2;
        d->value = d->value * 2 + next_partition_bit(d);
    }
    return result;
}

/* 8: L(n), an unsigned number of n even bools, the highest first. */
static inline uint32_t read_literal(struct bool_decoder *d, unsigned bit_count)
{
    uint32_t value = 0;
    while (bit_count-- > 0)
        value = value * 2 + read_bool(d, 128);
    return value;
}

/*
 * 8.1: a tree is an array of pairs, one for each branching point. A bool picks one entry of a pair.
 * A positive entry is the index of the next pair, and any other is a leaf's value, negated.
 */
typedef int8_t tree_index;

/* 8.1: T. Decoding starts at the pair with the index `root`. */
static inline unsigned treed_read(struct bool_decoder *d, const tree_index *tree,
                                  const uint8_t *probs, int root)
{
    int i = root;
    do
        i = (int)tree[i + read_bool(d, probs[i / 2])];
    while (i > 0);
    return (unsigned)-i;
}

/* These two trace a value, unless it was made up after the frame had stopped making sense. */
static inline void trace_coded_number(const struct bool_decoder *d, enum pixvet_trace_level level,
                                      struct position at, const char *name, int64_t value)
{
    if (tracing(d->frame->session, level) && !d->frame->stopped)
        trace_number(d->frame->session, level, at, name, value);
}

void trace_coded_name(const struct bool_decoder *d, enum pixvet_trace_level level,
                      struct position at, const char *name, const char *value);

#endif
