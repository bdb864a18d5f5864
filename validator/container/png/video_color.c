/* cICP, mDCV and cLLI (PNG 11.3.2.6 to 11.3.2.8), which come from video and serve HDR. */
#include "container/png/png.h"

/* ITU-T H.273 tables 2 and 3: a bit for each code point that is not reserved. */
#define CODE_POINTS(first, last) ((UINT32_C(2) << (last)) - (UINT32_C(1) << (first)))
#define COLOR_PRIMARIES (CODE_POINTS(1, 2) | CODE_POINTS(4, 12) | CODE_POINTS(22, 22))
#define TRANSFER_FUNCTIONS (CODE_POINTS(1, 2) | CODE_POINTS(4, 18))

static void check_code_point(struct cursor *in, const char *name, uint32_t assigned)
{
    const struct field code = read_big_endian(in, name, 1);
    if (code.value >= 32 || !(assigned >> code.value & 1))
        add_finding(in->session, RULE_PNG_CICP_RESERVED, code.at,
                    "%s is %" PRIu32 ", which ITU-T H.273 reserves", name, code.value);
}

void check_cICP(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    check_code_point(in, "color_primaries", COLOR_PRIMARIES);
    check_code_point(in, "transfer_function", TRANSFER_FUNCTIONS);
    read_byte_in_range(in, "matrix_coefficients", 0, 0, RULE_PNG_CICP_MATRIX);
    read_byte_in_range(in, "video_full_range_flag", 0, 1, RULE_PNG_CICP_RANGE_FLAG);
}

struct chromaticity {
    struct field x, y;
};

static struct chromaticity read_chromaticity(struct cursor *in, const char *x_name,
                                             const char *y_name)
{
    enum {
        UNITY = 50000
    };
    struct chromaticity point;
    point.x = read_big_endian(in, x_name, 2);
    point.y = read_big_endian(in, y_name, 2);
    if (point.x.value + point.y.value > UNITY)
        add_finding(in->session, RULE_PNG_MDCV_IMPLAUSIBLE, point.x.at,
                    "%s and %s add up to %" PRIu32 "; no colour has more than 50000", x_name,
                    y_name, point.x.value + point.y.value);
    return point;
}

void check_mDCV(struct png_walk *walk, struct cursor *in)
{
    if (lacks_chunk(walk, CHUNK_cICP) && !comes_after(walk, CHUNK_mDCV))
        add_finding(in->session, RULE_PNG_MDCV_WITHOUT_CICP, at_type_field(walk),
                    "mDCV needs a cICP chunk, and the file has none");

    const struct chromaticity red = read_chromaticity(in, "red_x", "red_y");
    const struct chromaticity green = read_chromaticity(in, "green_x", "green_y");
    const struct chromaticity blue = read_chromaticity(in, "blue_x", "blue_y");
    read_chromaticity(in, "white_point_x", "white_point_y");
    if (red.x.value < green.x.value || red.x.value < blue.x.value)
        add_finding(in->session, RULE_PNG_MDCV_PRIMARY_ORDER, red.x.at,
                    "the first primary must be the one with the largest x");
    else if (green.y.value < blue.y.value)
        add_finding(in->session, RULE_PNG_MDCV_PRIMARY_ORDER, green.x.at,
                    "the second primary must be the one with the largest y");

    const struct field maximum = read_png_integer(in, "maximum_luminance");
    const struct field minimum = read_png_integer(in, "minimum_luminance");
    if (minimum.value > maximum.value && minimum.value <= PNG_INTEGER_MAX)
        add_finding(in->session, RULE_PNG_MDCV_IMPLAUSIBLE, minimum.at,
                    "minimum_luminance is %" PRIu32 ", above maximum_luminance, %" PRIu32,
                    minimum.value, maximum.value);
}

void check_cLLI(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    const struct field peak = read_png_integer(in, "max_cll");
    const struct field average = read_png_integer(in, "max_fall");
    /* Zero means unknown. */
    if (peak.value && average.value > peak.value && average.value <= PNG_INTEGER_MAX)
        add_finding(in->session, RULE_PNG_CLLI_IMPLAUSIBLE, average.at,
                    "max_fall is %" PRIu32 ", above max_cll, %" PRIu32, average.value, peak.value);
}
