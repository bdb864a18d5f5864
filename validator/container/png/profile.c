/* iCCP (PNG 11.3.2.3). */
#include "container/png/inflated_payload.h"
#include "container/png/string_fields.h"
#include "metadata/icc.h"

static void check_color_space(struct png_walk *walk, struct payload *profile)
{
    const char *needed = is_greyscale(walk) ? "GRAY" : "RGB ";
    if (walk->header.has_color_type && !icc_is_one_of(profile, ICC_AT_COLOR_SPACE, needed))
        report_fault(profile, RULE_PNG_ICCP_COLOR_SPACE, ICC_AT_COLOR_SPACE, 4,
                     "the profile's colour space is '%s', but the image is %s and needs '%s'",
                     icc_name(profile, ICC_AT_COLOR_SPACE).text,
                     color_type_name(walk->header.color_type), needed);
}

static void check_profile(struct png_walk *walk, const struct inflated *inflated)
{
    struct payload profile = inflated_payload(walk->session, inflated);
    trace_payload_number(&profile, 0, "profile_size", (int64_t)profile.size);
    if (!check_icc_signature(&profile, RULE_PNG_ICCP_NOT_A_PROFILE))
        return;
    check_color_space(walk, &profile);
    set_stand_in(&profile, RULE_PNG_ICCP_PROFILE);
    check_icc_profile(&profile);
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
