/* RFC 6386 9.1, 9.5 and 19.1: the uncompressed start of a VP8 frame, and its partitions. */
#include <inttypes.h>

#include "container/webp/lossy_header.h"
#include "container/webp/webp.h"
#include "core/trace.h"

enum {
    FRAME_TAG_SIZE = 3,
    START_CODE_SIZE = 3,
    KEY_FRAME_HEADER_SIZE = 10,
    START_CODE = 0x9d012a,
    LAST_VERSION = 3,
    SIDE_BITS = 14,
    SIDE_MASK = (1 << SIDE_BITS) - 1,
    PARTITION_SIZE_SIZE = 3,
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
    const struct field side = bit_field(in, code, name, 0, SIDE_BITS);
    bit_field(in, code, scale_name, SIDE_BITS, 2);
    if (side.value == 0)
        add_finding(in->session, RULE_VP8_ZERO_SIZE, side.at, "the %s is 0", name);
    return side;
}

/* 9.5: the sizes of all token partitions but the last, which takes the rest of the chunk. */
static void check_token_partitions(struct cursor *in, uint64_t room, unsigned count)
{
    const struct position table_at = at_byte(in->offset);
    uint64_t needed = (uint64_t)(count - 1) * PARTITION_SIZE_SIZE;
    if (needed <= bytes_left(in))
        for (unsigned i = 0; i + 1 < count; i++)
            needed += read_little_endian(in, "partition_size", PARTITION_SIZE_SIZE).value;
    if (needed > room)
        add_finding(in->session, RULE_VP8_TOKEN_PARTITIONS, table_at,
                    "%u token partitions need at least %" PRIu64 " bytes; the chunk has %" PRIu64
                    " left",
                    count, needed, room);
    else if (needed == room)
        add_finding(in->session, RULE_VP8_PARTITION_SHORT, table_at,
                    "the last token partition is empty");
}

static void check_partitions(struct cursor *in, const struct riff_chunk *chunk,
                             struct field first_size)
{
    const uint32_t room = chunk->size - KEY_FRAME_HEADER_SIZE;
    if (first_size.value > room) {
        add_finding(in->session, RULE_VP8_FIRST_PARTITION, first_size.at,
                    "first_part_size is %" PRIu32 "; the chunk has %" PRIu32 " byte%s left",
                    first_size.value, room, plural(room));
        return;
    }
    if (first_size.value > bytes_left(in))
        return; /* the chunk is cut off */
    const struct cursor first = {in->session, in->offset, in->offset + first_size.value};
    trace_begin(in->session, PIXVET_TRACE_CHUNKS, RFC6386_19_2, at_byte(in->offset),
                "coded header");
    const unsigned count = check_vp8_coded_header(first, first_size.at);
    trace_end(in->session, PIXVET_TRACE_CHUNKS);
    if (count == 0)
        return;
    in->offset = first.end;
    trace_begin(in->session, PIXVET_TRACE_CHUNKS, RFC6386_9_5, at_byte(in->offset),
                "token partitions");
    check_token_partitions(in, room - first_size.value, count);
    trace_end(in->session, PIXVET_TRACE_CHUNKS);
}

/* 9.1. False if what follows is not a key frame that the RFC defines. */
static bool check_uncompressed_data(struct webp *webp, struct scope *scope,
                                    const struct riff_chunk *chunk, struct cursor *in,
                                    const struct frame_tag *tag)
{
    if (!check_key_frame(in, tag))
        return false;
    const struct field width = read_side(in, "width", "horizontal_scale");
    const struct field height = read_side(in, "height", "vertical_scale");
    const struct dimensions size = {width.value, height.value};
    if (pixel_count(size) != 0 && place_image(webp, scope, chunk, size, width.at)) {
        begin_frame(webp->session, &scope->frame);
        end_frame(webp->session, &scope->frame, OUTCOME_CLEAN);
    }
    /* A later version may lay the rest out differently. */
    return tag->version.value <= LAST_VERSION;
}

void check_vp8(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    if (!session->partial)
        add_finding(session, RULE_TOOL_LOSSY_UNCHECKED, at_byte(chunk->offset),
                    "the image data is lossy VP8; only its frame header is checked");
    session->partial = true;
    if (!check_fields_present(webp, chunk, KEY_FRAME_HEADER_SIZE, RULE_VP8_HEADER_TRUNCATED))
        return;
    struct cursor in = riff_payload(session, chunk);
    trace_begin(session, PIXVET_TRACE_CHUNKS, RFC6386_9_1, at_byte(in.offset), "frame header");
    const struct frame_tag tag = read_frame_tag(&in);
    const bool defined = check_uncompressed_data(webp, scope, chunk, &in, &tag);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    if (defined)
        check_partitions(&in, chunk, tag.first_part_size);
}
