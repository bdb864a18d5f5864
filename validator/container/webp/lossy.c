/* RFC 6386 9.1 and 19.1: the ten plain bytes that open a 'VP8 ' chunk. An engine reads the rest. */
#include <inttypes.h>

#include "container/webp/webp.h"
#include "core/trace.h"

enum {
    FRAME_TAG_SIZE = 3,
    START_CODE_SIZE = 3,
    KEY_FRAME_HEADER_SIZE = 10,
    START_CODE = 0x9d012a,
    LAST_VERSION = 3,
};

struct frame_tag {
    struct field frame_type, version, show_frame, first_part_size;
};

static struct frame_tag read_frame_tag(struct cursor *in)
{
    const struct field bits = read_little_endian(in, NULL, FRAME_TAG_SIZE);
    struct frame_tag tag;
    tag.frame_type = bit_field(in, bits, "frame_type", 0, 1);
    tag.version = bit_field(in, bits, "version", 1, 3);
    tag.show_frame = bit_field(in, bits, "show_frame", 4, 1);
    tag.first_part_size = bit_field(in, bits, "first_part_size", 5, 19);
    return tag;
}

/* False if this is no key frame, so that its other fields mean nothing. */
static bool check_key_frame(struct cursor *in, const struct frame_tag *tag)
{
    struct session *session = in->session;
    if (tag->frame_type.value != 0) {
        add_finding(session, RULE_VP8_NOT_KEY_FRAME, tag->frame_type.at,
                    "the frame is an interframe; a WebP image is a key frame");
        return false;
    }
    const struct field start_code = read_big_endian(in, "start_code", START_CODE_SIZE);
    if (start_code.value != START_CODE) {
        add_finding(session, RULE_VP8_START_CODE, start_code.at,
                    "the start code is 0x%06" PRIx32 "; it must be 0x9d012a", start_code.value);
        return false;
    }
    if (tag->version.value > LAST_VERSION)
        add_finding(session, RULE_VP8_VERSION, tag->version.at,
                    "the version is %" PRIu32 "; only 0 to 3 are defined", tag->version.value);
    if (!tag->show_frame.value)
        add_finding(session, RULE_VP8_HIDDEN_FRAME, tag->show_frame.at,
                    "show_frame is 0, so the frame is not for display");
    return true;
}

static struct field read_side(struct cursor *in, const char *name, const char *scale_name)
{
    const struct field code = read_little_endian(in, NULL, 2);
    const struct field side = bit_field(in, code, name, 0, WEBP_SIDE_BITS);
    bit_field(in, code, scale_name, WEBP_SIDE_BITS, 2);
    if (side.value == 0)
        add_finding(in->session, RULE_VP8_ZERO_SIZE, side.at, "the %s is 0", name);
    return side;
}

/* 9.1. False if the first partition is not all there. */
static bool check_first_partition(const struct cursor *in, const struct riff_chunk *chunk,
                                  struct field size)
{
    const uint32_t room = chunk->size - KEY_FRAME_HEADER_SIZE;
    if (size.value > room)
        add_finding(in->session, RULE_VP8_FIRST_PARTITION, size.at,
                    "first_part_size is %" PRIu32 "; the chunk has %" PRIu32 " byte%s left",
                    size.value, room, plural(room));
    return size.value <= bytes_left(in); /* fewer than room if the chunk is cut off */
}

/* `offered`: the image is part of the picture, so a caller may want its pixels. */
static void check_coded_frame(struct webp *webp, struct scope *scope,
                              const struct riff_chunk *chunk, const struct cursor *in,
                              struct dimensions size, uint32_t first_partition_size, bool offered)
{
    struct session *session = webp->session;
    const bool is_first = chunk->offset == scope->survey.bitstream;
    /* If the header's size is the wrong one, how the partitions fit it is an echo of that. */
    if ((is_first && sizes_disagree(scope)) || !may_decode(webp, size))
        return;
    const struct job job = {
        .kind = JOB_VP8,
        .width = size.width,
        .height = size.height,
        .vp8.first_partition_size = first_partition_size,
        .vp8.alpha = is_first ? scope->alpha : NULL, /* it has the first bitstream's size */
        .canvas = offered ? begin_frame(session, &scope->frame) : (struct canvas){0},
    };
    const enum outcome outcome = decode_rest(webp, in, chunk, job, &(struct facts){0});
    if (offered)
        end_frame(session, &scope->frame,
                  outcome > scope->alpha_outcome ? outcome : scope->alpha_outcome);
}

void check_vp8(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    if (!check_fields_present(webp, chunk, KEY_FRAME_HEADER_SIZE, RULE_VP8_HEADER_TRUNCATED))
        return;
    struct cursor in = riff_payload(session, chunk);
    struct dimensions size = {0};
    bool offered = false;

    trace_begin(session, PIXVET_TRACE_CHUNKS, RFC6386_9_1,
                at_bytes(in.offset, KEY_FRAME_HEADER_SIZE), "frame header");
    const struct frame_tag tag = read_frame_tag(&in);
    const bool is_key_frame = check_key_frame(&in, &tag);
    if (is_key_frame) {
        const struct field width = read_side(&in, "width", "horizontal_scale");
        const struct field height = read_side(&in, "height", "vertical_scale");
        size = (struct dimensions){width.value, height.value};
        offered = pixel_count(size) != 0 && place_image(webp, scope, chunk, size, width.at);
    }
    trace_end(session, PIXVET_TRACE_CHUNKS);

    /* A later version may lay the rest out differently. */
    if (is_key_frame && tag.version.value <= LAST_VERSION &&
        check_first_partition(&in, chunk, tag.first_part_size) && pixel_count(size) != 0)
        check_coded_frame(webp, scope, chunk, &in, size, tag.first_part_size.value, offered);
}
