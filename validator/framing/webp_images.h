/* What the first bytes of a WebP's image chunks say. Nothing is judged or traced. */
#ifndef FRAMING_WEBP_IMAGES_H
#define FRAMING_WEBP_IMAGES_H

#include "framing/riff.h"

enum {
    VP8L_HEADER_SIZE = 5,
    VP8L_SIGNATURE = 0x2f,
    WEBP_SIDE_BITS = 14, /* of a width or height, in both bitstreams */
};

/* Both are 0 if the size is unknown. */
struct dimensions {
    uint32_t width, height;
};

static inline uint64_t pixel_count(struct dimensions size)
{
    return (uint64_t)size.width * size.height;
}

static inline bool same_dimensions(struct dimensions a, struct dimensions b)
{
    return a.width == b.width && a.height == b.height;
}

/* Each takes the payload of its chunk. A size is unknown unless the header is a defined one. */
struct dimensions peek_vp8l_size(struct cursor in);
struct dimensions peek_vp8_size(struct cursor in);
bool peek_alpha_is_coded(struct cursor in);

#endif
