/* The headers of the two bitstreams: RFC 9649 3.4 and RFC 6386 section 9. */
#include "webp_parts.h"

enum {
    VP8L_LAST_HEADER_BYTE = 4,
    ALPHA_HINT_BIT = 4,
    VERSION_BIT = 5,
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

static void add_lossy(struct family *f, const char *name, const char *clause,
                      const char *description, const struct keyframe *frame, const char *borders)
{
    const struct coded_keyframe coded = keyframe_write(frame);
    CASE(f, name, clause, description, WEBP(chunk("VP8 ", coded.data)), .pixels = coded.picture,
         .borders = borders);
}

/* The usual frame with other bytes at an offset, which break a rule. */
static struct buf *spoiled_file(struct family *f, int64_t offset, const struct buf *bytes,
                                const char *rule)
{
    struct buf *data = patched(keyframe_data(lossy_frame(f)), (size_t)offset, bytes);
    return WEBP(chunk("VP8 ", error_at(offset, 0, rule, data)));
}

static void add_frame_tag_cases(struct family *f)
{
    const char *clause = "rfc6386 9.1";
    struct keyframe *frame = lossy_frame(f);
    add_lossy(f, "lossy.webp", clause, "A plain key frame", frame,
              "vp8/header-truncated vp8/not-key-frame vp8/start-code vp8/hidden-frame "
              "vp8/first-partition vp8/color-space vp8/partition-short");
    frame->version = 3;
    add_lossy(f, "lossy-version-3.webp", clause, "The version is 3", frame, "vp8/version");
    frame->version = 4;
    add_lossy(f, "lossy-version-4.webp", clause, "The version is 4", frame, NULL);
    frame = lossy_frame(f);
    frame->hidden = true;
    add_lossy(f, "lossy-hidden.webp", clause, "show_frame is 0", frame, NULL);
    frame = keyframe_resized(lossy_frame(f), 0, 0, 1, 1);
    frame->horizontal_scale = frame->vertical_scale = 3;
    add_lossy(f, "lossy-scaled-pixel.webp", clause, "One pixel, to be scaled up", frame,
              "vp8/zero-size");

    struct buf *data = keyframe_data(lossy_frame(f));
    data->data[0] |= 1;
    CASE(f, "lossy-interframe.webp", "rfc9649 2.1", "The frame is an interframe",
         WEBP(chunk("VP8 ", error_at(0, 0, "vp8/not-key-frame", data))));
    CASE(f, "lossy-9-bytes.webp", clause, "The chunk lacks the last byte of the height",
         WEBP(error_at(AT_SIZE, 0, "vp8/header-truncated",
                       chunk("VP8 ", first_bytes(9, keyframe_data(lossy_frame(f)))))));
    CASE(f, "lossy-start-code.webp", clause, "The start code ends in 0x2b",
         spoiled_file(f, 3, BYTES(f->pool, "\x9d\x01\x2b"), "vp8/start-code"));
    CASE(f, "lossy-width-0.webp", clause, "The width is 0, with its scale bits set",
         spoiled_file(f, 6, BYTES(f->pool, "\0\xc0"), "vp8/zero-size"));
    CASE(f, "lossy-height-0.webp", clause, "The height is 0",
         spoiled_file(f, 8, BYTES(f->pool, "\0\0"), "vp8/zero-size"));
}

static struct keyframe *with_every_option(struct keyframe *frame)
{
    frame->segmented = frame->has_segment_map = frame->has_segment_data = true;
    frame->adjusts_levels = frame->has_level_deltas = frame->has_skip_flags = true;
    frame->log2_partitions = 3;
    for (int i = 0; i < QUANTIZER_DELTAS; i++) {
        frame->segment_quantizers[i % 4] = frame->segment_levels[i % 4] = option_of(i + 1);
        frame->reference_deltas[i % 4] = frame->mode_deltas[i % 4] = option_of(-i);
        frame->quantizer_deltas[i] = option_of(i - 2);
        frame->segment_probabilities[i % 3] = option_of(200 + i);
    }
    return frame;
}

static void add_partition_cases(struct family *f)
{
    const char *clause = "rfc6386 9.5";
    struct keyframe *frame = lossy_frame(f);
    frame->reserved_color_space = true;
    add_lossy(f, "lossy-color-space.webp", "rfc6386 9.2", "The colour space is the reserved one",
              frame, NULL);
    frame = lossy_frame(f);
    frame->finishes[1].kind = FINISH_EMPTY;
    frame->missing_bytes = 1;
    add_lossy(f, "lossy-first-partition-cut.webp", "rfc6386 9.1",
              "The first partition lacks a byte", frame, NULL);
    frame = lossy_frame(f);
    frame->finishes[0] = (struct partition_finish){FINISH_CUT, 3};
    add_lossy(f, "lossy-frame-header-cut.webp", clause,
              "The first partition ends within the frame header", frame, NULL);

    frame = with_every_option(lossy_frame(f));
    add_lossy(f, "lossy-8-partitions.webp", clause,
              "Every optional header field, and eight partitions", frame, "vp8/token-partitions");
    frame->finishes[8].kind = FINISH_EMPTY;
    add_lossy(f, "lossy-last-partition-empty.webp", clause, "The eighth partition is empty", frame,
              NULL);
    frame->missing_bytes = 1;
    add_lossy(f, "lossy-partition-cut.webp", clause, "The seventh partition lacks a byte", frame,
              NULL);
    for (unsigned i = 1; i < 8; i++)
        frame->finishes[i].kind = FINISH_EMPTY;
    add_lossy(f, "lossy-partition-sizes-cut.webp", clause,
              "The chunk ends among the partition sizes", frame, NULL);
}

RECIPES(webp_headers)
{
    add_lossless_cases(f);
    add_frame_tag_cases(f);
    add_partition_cases(f);
}
