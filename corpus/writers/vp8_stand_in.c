#include "vp8_writer.h"

/*
 * Section 7. The bytes are the low end of the coder's interval, so whatever is read after the last
 * value written is zero: no probability updates, DC prediction, and no coefficients.
 */
struct bool_encoder {
    uint8_t low[VP8_FIRST_PARTITION_SIZE];
    unsigned range, shifts;
};

static void put_bool(struct bool_encoder *coder, bool bit)
{
    const unsigned split = 1 + ((coder->range - 1) * 128 >> 8);
    unsigned carry = bit ? split << (8 - coder->shifts % 8) : 0;
    for (size_t i = coder->shifts / 8 + 1; carry; i--) {
        carry += coder->low[i];
        coder->low[i] = (uint8_t)carry;
        carry >>= 8;
    }
    for (coder->range = bit ? coder->range - split : split; coder->range < 128; coder->range *= 2)
        coder->shifts++;
}

static void put_literal(struct bool_encoder *coder, unsigned value, unsigned bits)
{
    while (bits-- > 0)
        put_bool(coder, value >> bits & 1);
}

/* Values that are present: a flag, a magnitude and a sign each. */
static void put_signed_values(struct bool_encoder *coder, unsigned count, unsigned bits)
{
    for (unsigned i = 0; i < count; i++) {
        put_bool(coder, true);
        put_literal(coder, i + 1, bits);
        put_bool(coder, i % 2);
    }
}

/* 19.2 */
static void put_coded_header(struct bool_encoder *coder, struct vp8_options options)
{
    put_bool(coder, options.color_space);
    put_bool(coder, false); /* clamping_type */
    put_bool(coder, options.every_option);
    if (options.every_option) {
        put_literal(coder, 6, 3); /* A new map and new data, which holds differences. */
        put_signed_values(coder, 4, 7);
        put_signed_values(coder, 4, 6);
        for (unsigned i = 0; i < 3; i++)
            put_literal(coder, 0x100 | (200 + i), 1 + 8);
    }
    put_literal(coder, 0, 1 + 6 + 3); /* No loop filter. */
    put_bool(coder, options.every_option);
    if (options.every_option) {
        put_bool(coder, true);
        put_signed_values(coder, 4 + 4, 6);
    }
    put_literal(coder, options.log2_partitions, 2);
    put_literal(coder, 40, 7); /* y_ac_qi */
    if (options.every_option)
        put_signed_values(coder, 5, 4);
}

struct buf *vp8_frame(struct pool *pool, struct vp8_options options)
{
    struct buf *out = buf_new(pool);
    put_bits(out, options.interframe, 1);
    put_bits(out, options.version, 3);
    put_bits(out, !options.hidden, 1);
    put_bits(out, VP8_FIRST_PARTITION_SIZE, 19);
    put_text(out, "\x9d\x01\x2a");
    put_le16(out, options.width);
    put_le16(out, options.height);

    struct bool_encoder coder = {.range = 255};
    put_coded_header(&coder, options);
    put_bytes(out, coder.low, sizeof coder.low);

    const size_t partitions = (size_t)1 << options.log2_partitions;
    for (size_t i = 1; i < partitions; i++)
        put_le24(out, VP8_TOKEN_PARTITION_SIZE);
    put_fill(out, 0, partitions * VP8_TOKEN_PARTITION_SIZE);
    return out;
}
