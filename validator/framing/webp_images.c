#include "framing/webp_images.h"

enum {
    SIDE_MASK = (1 << WEBP_SIDE_BITS) - 1
};

/* RFC 9649 3.4: the signature, two sides less one, the alpha hint, and a version that is 0. */
struct dimensions peek_vp8l_size(struct cursor in)
{
    if (bytes_left(&in) < VP8L_HEADER_SIZE)
        return (struct dimensions){0};
    const uint32_t signature = read_little_endian(&in, NULL, 1).value;
    const uint32_t bits = read_little_endian(&in, NULL, 4).value;
    if (signature != VP8L_SIGNATURE || bits >> (2 * WEBP_SIDE_BITS + 1) != 0)
        return (struct dimensions){0};
    return (struct dimensions){(bits & SIDE_MASK) + 1, (bits >> WEBP_SIDE_BITS & SIDE_MASK) + 1};
}

/* RFC 6386 9.1: the frame tag, the start code, and two sides with their scales. */
struct dimensions peek_vp8_size(struct cursor in)
{
    if (bytes_left(&in) < 10)
        return (struct dimensions){0};
    const bool interframe = read_little_endian(&in, NULL, 3).value & 1;
    const uint32_t start_code = read_big_endian(&in, NULL, 3).value;
    const uint32_t width = read_little_endian(&in, NULL, 2).value & SIDE_MASK;
    const uint32_t height = read_little_endian(&in, NULL, 2).value & SIDE_MASK;
    if (interframe || start_code != 0x9d012a || width == 0 || height == 0)
        return (struct dimensions){0};
    return (struct dimensions){width, height};
}

/* RFC 9649 2.7.1.2: the lowest two bits are the compression method, and 1 is lossless coding. */
bool peek_alpha_is_coded(struct cursor in)
{
    return (read_little_endian(&in, NULL, 1).value & 3) == 1;
}
