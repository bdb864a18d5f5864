/* A prefix code group (RFC 9649 3.7.2), ready for the pixel loop. */
#ifndef FAST_VP8L_GROUP_H
#define FAST_VP8L_GROUP_H

#include "fast/vp8l/decoder.h"

enum vp8l_code {
    VP8L_GREEN,
    VP8L_RED,
    VP8L_BLUE,
    VP8L_ALPHA,
    VP8L_DISTANCE,
    VP8L_CODES
};

/*
 * Where each table keeps its symbol. The sum of a literal's green, red and blue entries is its
 * colour << 8 | its length in bits.
 */
enum {
    VP8L_GREEN_SHIFT = 16,
    VP8L_RED_SHIFT = 24,
    VP8L_BLUE_SHIFT = 8,
    VP8L_ALPHA_SHIFT = 24,
    VP8L_DISTANCE_SHIFT = 8,
};

/* Which codes of a literal take any bits. */
enum vp8l_shape {
    VP8L_SHAPE_CONSTANT, /* none, and there are only literals */
    VP8L_SHAPE_GREEN,
    VP8L_SHAPE_COLOR,
    VP8L_SHAPE_MIXED, /* the same, and cache hits are about as likely as literals */
    VP8L_SHAPE_ALL,
};

struct vp8l_group {
    enum vp8l_shape shape;
    uint32_t fixed;          /* a literal's channels that the shape does not read */
    uint32_t distance_limit; /* no distance code is larger */
    /* Red and blue in one lookup: the sum of their entries, or VP8L_LINK if they are too long. */
    struct vp8l_table pairs;
    struct vp8l_table tables[VP8L_CODES];
};

/*
 * Reads and validates five codes. The group codes about pixel_count pixels, which decides how much
 * table building pays. If that is 0 nothing is built, and the group must not be used. A group that
 * is alone in its image has the cache to itself.
 */
bool vp8l_read_group(struct vp8l_decoder *decoder, unsigned cache_bits, uint64_t pixel_count,
                     bool is_alone, struct vp8l_group *group);

#endif
