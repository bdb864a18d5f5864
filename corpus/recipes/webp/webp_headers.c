/* The headers of the two bitstreams: RFC 9649 3.4 and RFC 6386 section 9. */
#include "webp_parts.h"

enum {
    VP8L_LAST_HEADER_BYTE = 4,
    ALPHA_HINT_BIT = 4,
    VERSION_BIT = 5,
    VP8_AFTER_FIRST_PARTITION = VP8_FIRST_PARTITION_AT + VP8_FIRST_PARTITION_SIZE,
};

static struct buf *with_false_hint(const struct picture *picture)
{
    struct buf *stream = vp8l_stream(picture, NULL);
    stream->data[VP8L_LAST_HEADER_BYTE] ^= 1 << ALPHA_HINT_BIT;
    return lossless_file(
        warning_at(VP8L_LAST_HEADER_BYTE, ALPHA_HINT_BIT, "vp8l/alpha-hint", stream));
}

static void add_lossless_cases(struct family *f)
{
    const char *clause = "rfc9649 3.4";
    const struct picture *opaque = opaque_picture(f), *translucent = translucent_picture(f);
    CASE(f, "lossless-opaque.webp", clause, "An opaque image with a clear hint", WEBP(vp8l(opaque)),
         .pixels = opaque,
         .borders = "vp8l/header-truncated vp8l/signature vp8l/version vp8l/alpha-hint");
    CASE(f, "lossless-translucent.webp", clause, "One alpha is 254, and the hint is set",
         WEBP(vp8l(translucent)), .pixels = translucent, .borders = "vp8l/alpha-hint");
    CASE(f, "lossless-hint-set.webp", clause, "An opaque image has the hint set",
         with_false_hint(opaque), .pixels = opaque);
    CASE(f, "lossless-hint-clear.webp", clause, "One alpha is 254, and the hint is clear",
         with_false_hint(translucent), .pixels = translucent);
    const struct picture *tall = picture_solid(f->pool, 1, 16384, 0xff336699);
    CASE(f, "lossless-tallest.webp", clause, "The height is 16384", WEBP(vp8l(tall)),
         .pixels = tall);

    struct buf *stream = first_bytes(4, vp8l_stream(opaque, NULL));
    CASE(f, "lossless-4-bytes.webp", clause, "The chunk lacks the last byte of the header",
         WEBP(error_at(AT_SIZE, 0, "vp8l/header-truncated", chunk("VP8L", stream))));
    stream = vp8l_stream(opaque, NULL);
    stream->data[0] = 0x2e;
    CASE(f, "lossless-signature.webp", clause, "The signature is 0x2e",
         lossless_file(error_at(0, 0, "vp8l/signature", stream)));
    for (unsigned version = 1; version <= 4; version *= 2) {
        stream = vp8l_stream(opaque, NULL);
        stream->data[VP8L_LAST_HEADER_BYTE] |= (uint8_t)(version << VERSION_BIT);
        CASE(f, pool_printf(f->pool, "lossless-version-%u.webp", version), clause,
             "One bit of version_number is set",
             lossless_file(error_at(VP8L_LAST_HEADER_BYTE, VERSION_BIT, "vp8l/version", stream)),
             .refuse = clause);
    }
}

#define FRAME(...) vp8_frame(f->pool, (struct vp8_options){.width = 16, .height = 16, __VA_ARGS__})

static struct buf *lossy_file(const struct buf *frame)
{
    return WEBP(noted_vp8(frame));
}

static void add_frame_tag_cases(struct family *f)
{
    const char *clause = "rfc6386 9.1";
    CASE(f, "lossy.webp", clause, "A plain key frame", lossy_file(grey_frame(f)),
         .borders = "vp8/header-truncated vp8/not-key-frame vp8/start-code vp8/hidden-frame "
                    "vp8/first-partition vp8/color-space vp8/partition-short");
    CASE(f, "lossy-version-3.webp", clause, "The version is 3", lossy_file(FRAME(.version = 3)),
         .borders = "vp8/version");
    CASE(f, "lossy-version-4.webp", clause, "The version is 4",
         lossy_file(error_at(0, 1, "vp8/version", FRAME(.version = 4))));
    CASE(f, "lossy-interframe.webp", "rfc9649 2.1", "The frame is an interframe",
         lossy_file(error_at(0, 0, "vp8/not-key-frame", FRAME(.interframe = true))));
    CASE(f, "lossy-hidden.webp", clause, "show_frame is 0",
         lossy_file(warning_at(0, 4, "vp8/hidden-frame", FRAME(.hidden = true))));
    CASE(f, "lossy-9-bytes.webp", clause, "The chunk lacks the last byte of the height",
         WEBP(error_at(AT_SIZE, 0, "vp8/header-truncated",
                       noted_vp8(first_bytes(9, grey_frame(f))))));
    struct buf *frame = grey_frame(f);
    frame->data[5]++;
    CASE(f, "lossy-start-code.webp", clause, "The start code ends in 0x2b",
         lossy_file(error_at(3, 0, "vp8/start-code", frame)));

    const unsigned doubled = 3U << 14;
    frame = vp8_frame(f->pool, (struct vp8_options){.width = doubled | 1, .height = doubled | 1});
    CASE(f, "lossy-scaled-pixel.webp", clause, "One pixel, to be scaled up", lossy_file(frame),
         .borders = "vp8/zero-size");
    frame = vp8_frame(f->pool, (struct vp8_options){.width = doubled, .height = 1});
    CASE(f, "lossy-width-0.webp", clause, "The width is 0, with its scale bits set",
         lossy_file(error_at(6, 0, "vp8/zero-size", frame)));
    frame = vp8_frame(f->pool, (struct vp8_options){.width = 1});
    CASE(f, "lossy-height-0.webp", clause, "The height is 0",
         lossy_file(error_at(8, 0, "vp8/zero-size", frame)));
}

static void add_partition_cases(struct family *f)
{
    const char *clause = "rfc6386 9.5";
    CASE(f, "lossy-color-space.webp", "rfc6386 9.2", "The colour space is the reserved one",
         lossy_file(
             warning_at(VP8_FIRST_PARTITION_AT, 0, "vp8/color-space", FRAME(.color_space = 1))));
    CASE(f, "lossy-first-partition-cut.webp", "rfc6386 9.1", "The first partition lacks a byte",
         lossy_file(error_at(0, 5, "vp8/first-partition",
                             first_bytes(VP8_AFTER_FIRST_PARTITION - 1, grey_frame(f)))));
    struct buf *frame = grey_frame(f);
    frame->data[0] |= 1 << 5;
    frame->data[1] = 0;
    CASE(f, "lossy-first-partition-1-byte.webp", clause, "The first partition has one byte",
         lossy_file(warning_at(0, 5, "vp8/partition-short", frame)));

    frame = FRAME(.log2_partitions = 3, .every_option = true);
    CASE(f, "lossy-8-partitions.webp", clause, "Every optional header field, and eight partitions",
         lossy_file(frame), .borders = "vp8/token-partitions");
    const size_t before_last = frame->size - VP8_TOKEN_PARTITION_SIZE;
    CASE(f, "lossy-last-partition-empty.webp", clause, "The eighth partition is empty",
         lossy_file(warning_at(VP8_AFTER_FIRST_PARTITION, 0, "vp8/partition-short",
                               first_bytes(before_last, JOIN(frame)))));
    CASE(f, "lossy-partition-cut.webp", clause, "The seventh partition lacks a byte",
         lossy_file(error_at(VP8_AFTER_FIRST_PARTITION, 0, "vp8/token-partitions",
                             first_bytes(before_last - 1, JOIN(frame)))));
    CASE(f, "lossy-partition-sizes-cut.webp", clause, "The chunk ends among the partition sizes",
         lossy_file(error_at(VP8_AFTER_FIRST_PARTITION, 0, "vp8/token-partitions",
                             first_bytes(VP8_AFTER_FIRST_PARTITION + 20, JOIN(frame)))));
}

RECIPES(webp_headers)
{
    add_lossless_cases(f);
    add_frame_tag_cases(f);
    add_partition_cases(f);
}
