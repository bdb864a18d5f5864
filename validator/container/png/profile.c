/* iCCP (PNG 11.3.2.3). */
#include "container/icc.h"
#include "container/png/inflated.h"
#include "container/png/string_fields.h"

static void check_color_space(struct png_walk *walk, const struct inflated *profile)
{
    struct session *session = walk->session;
    const uint8_t *space = profile->bytes.data + ICC_COLOR_SPACE_INDEX;
    const char *needed = is_greyscale(walk) ? "GRAY" : "RGB ";
    char name[CHUNK_NAME_SIZE];
    if (walk->header.has_color_type && memcmp(space, needed, 4) != 0)
        add_finding(session, RULE_PNG_ICCP_COLOR_SPACE,
                    locate_inflated(session, profile, ICC_COLOR_SPACE_INDEX),
                    "the profile's colour space is '%s', but the image is %s and needs '%s'",
                    escape_bytes(name, sizeof name, space, 4),
                    color_type_name(walk->header.color_type), needed);
}

static void check_profile(struct png_walk *walk, const struct inflated *profile)
{
    struct session *session = walk->session;
    const uint8_t *bytes = profile->bytes.data;
    const size_t size = profile->bytes.size;
    const struct position start = at_byte(profile->job.stream.offset);
    struct icc_fault fault;

    trace_number(session, PIXVET_TRACE_CHUNKS, start, "profile_size", (int64_t)size);
    if (!icc_has_header(bytes, size, &fault)) {
        add_finding(session, RULE_PNG_ICCP_NOT_A_PROFILE,
                    locate_inflated(session, profile, fault.index), "%s", fault.message);
        return;
    }
    trace_text(session, PIXVET_TRACE_CHUNKS, start, "color_space", bytes + ICC_COLOR_SPACE_INDEX,
               4);
    check_color_space(walk, profile);
    if (!icc_is_sound(bytes, size, size, &fault))
        add_finding(session, RULE_PNG_ICCP_PROFILE, locate_inflated(session, profile, fault.index),
                    "%s", fault.message);
}

void check_iCCP(struct png_walk *walk, struct cursor *in)
{
    struct cursor name;
    if (!read_keyword(in, "profile_name", RULE_PNG_ICCP_NAME, &name) || bytes_left(in) == 0) {
        report_early_end(walk, RULE_PNG_ICCP_LAYOUT, "its compression method");
        return;
    }
    if (read_byte_in_range(in, "compression_method", 0, 0, RULE_PNG_ICCP_COMPRESSION_METHOD).value)
        return;
    struct inflated profile;
    if (inflate_rest(in, RULE_PNG_ICCP_TRAILING_BYTES, &profile))
        check_profile(walk, &profile);
    release(in->session, profile.bytes.data);
}
