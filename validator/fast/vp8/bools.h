/*
 * The boolean decoder (RFC 6386 7.3), with 64 bits of the partition at hand.
 *
 * The doublings that a bool calls for are put off until the next bool. That lets the multiplication
 * start before their number is known, and leaves `count` telling where the last bool was read.
 */
#ifndef FAST_VP8_BOOLS_H
#define FAST_VP8_BOOLS_H

#include "fast/words.h"

enum {
    /* A bool takes at most 7 bits, so this many leave 8 of the 56 that a refill counts. */
    VP8_BOOLS_PER_REFILL = 6,
    VP8_FIRST_RANGE = 255, /* no bool leaves it so large */
};

/*
 * The top byte of `value` is what the RFC compares with the split. Below the `count` bits that are
 * accounted for lie zeros or the true bits of the bytes at `next`, so loading those again is
 * harmless.
 */
struct vp8_bools {
    uint64_t value;
    uint32_t range; /* 1 to 255 */
    uint32_t count; /* at most 63 */
    const uint8_t *next;
};

/* Needs 8 bytes at `next`, and steps over at most 7. */
SPECIALIZED void vp8_refill(struct vp8_bools *bools)
{
    bools->value |= swap_bytes64(load_le64(bools->next)) >> bools->count;
    bools->next += (bools->count ^ 63) >> 3;
    bools->count |= 56;
}

/* Catches up with the doublings, and returns their number. */
SPECIALIZED unsigned vp8_normalize(struct vp8_bools *bools)
{
    const unsigned doublings = leading_zeros32(bools->range) - 24;
    bools->range <<= doublings;
    bools->value <<= doublings;
    bools->count -= doublings;
    return doublings;
}

SPECIALIZED bool vp8_read_bool(struct vp8_bools *bools, uint32_t probability)
{
    const uint32_t product = bools->range * probability;
    /* 1 + ((range - 1) * probability >> 8), of the doubled range. */
    const uint32_t split = ((product << vp8_normalize(bools)) + (256 - probability)) >> 8;
    const uint64_t wide_split = (uint64_t)split << 56;
    if (bools->value < wide_split) {
        bools->range = split;
        return false;
    }
    bools->value -= wide_split;
    bools->range -= split;
    return true;
}

/* All ones if the bool is set. It has no branch, and is for bools that nothing could predict. */
SPECIALIZED uint32_t vp8_read_mask(struct vp8_bools *bools, uint32_t probability)
{
    vp8_normalize(bools);
    const uint32_t split = (bools->range * probability + (256 - probability)) >> 8;
    const uint64_t wide_split = (uint64_t)split << 56;
    const uint64_t mask = 0 - (uint64_t)(bools->value >= wide_split);
    bools->value -= wide_split & mask;
    bools->range = split + ((bools->range - 2 * split) & (uint32_t)mask);
    return (uint32_t)mask;
}

/* The same at even odds, where the split is half the range, rounded up, and the rest is the other.
 */
SPECIALIZED uint32_t vp8_read_even_mask(struct vp8_bools *bools)
{
    vp8_normalize(bools);
    const uint64_t wide_split = (uint64_t)((bools->range + 1) >> 1) << 56;
    const uint32_t is_clear = (bools->value >> 55 & ~UINT64_C(1)) < bools->range;
    bools->value -= wide_split & ((uint64_t)is_clear - 1);
    bools->range = (bools->range + is_clear) >> 1;
    return is_clear - 1;
}

#endif
