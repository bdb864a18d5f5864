/* cHRM, gAMA, sBIT and sRGB (PNG 11.3.2). */
#include "container/png/png.h"

enum {
    UNITY = 100000,
    SRGB_GAMMA = 45455,
    CHRM_VALUES = 8,
};

/* The fields of cHRM, each with the value that PNG 11.3.2.5 demands if there is an sRGB chunk. */
static const struct {
    const char *name;
    uint32_t srgb;
} chrm_fields[CHRM_VALUES] = {
    {"white_point_x", 31270}, {"white_point_y", 32900}, {"red_x", 64000},  {"red_y", 33000},
    {"green_x", 30000},       {"green_y", 60000},       {"blue_x", 15000}, {"blue_y", 6000},
};

static void check_srgb_chromaticities(struct session *session, const struct field *values)
{
    for (size_t i = 0; i < CHRM_VALUES; i++) {
        if (values[i].value != chrm_fields[i].srgb) {
            add_finding(session, RULE_PNG_SRGB_CHRM_MISMATCH, values[i].at,
                        "%s is %" PRIu32 "; beside sRGB it must be %" PRIu32, chrm_fields[i].name,
                        values[i].value, chrm_fields[i].srgb);
            return;
        }
    }
}

static bool are_collinear(const struct field *a, const struct field *b, const struct field *c)
{
    const int64_t x = a[0].value, y = a[1].value;
    return (b[0].value - x) * (c[1].value - y) == (b[1].value - y) * (c[0].value - x);
}

/* The spec sets no bounds, so this only warns: of x + y above 1, and of values that define no
 * colour space. */
static void check_plausibility(struct session *session, const struct field *values)
{
    for (size_t i = 0; i < CHRM_VALUES; i += 2) {
        if (values[i].value + values[i + 1].value > UNITY) {
            add_finding(session, RULE_PNG_CHRM_IMPLAUSIBLE, values[i].at,
                        "%s and %s add up to %" PRIu32 "; no real colour has more than 100000",
                        chrm_fields[i].name, chrm_fields[i + 1].name,
                        values[i].value + values[i + 1].value);
            return;
        }
    }
    if (values[1].value == 0)
        add_finding(session, RULE_PNG_CHRM_IMPLAUSIBLE, values[1].at,
                    "white_point_y is 0, so white has no luminance");
    else if (are_collinear(values + 2, values + 4, values + 6))
        add_finding(session, RULE_PNG_CHRM_IMPLAUSIBLE, values[2].at,
                    "the three primaries lie on one line, so they span no colour space");
}

/* PNG 11.3.2.1. */
void check_cHRM(struct png_walk *walk, struct cursor *in)
{
    struct field values[CHRM_VALUES];
    bool in_range = true;
    for (size_t i = 0; i < CHRM_VALUES; i++) {
        values[i] = read_big_endian(in, chrm_fields[i].name, 4);
        if (values[i].value > PNG_INTEGER_MAX) {
            add_finding(in->session, RULE_PNG_INTEGER_RANGE, values[i].at,
                        "%s is %" PRIu32 "; the most allowed is 2147483647 (only the Fourth "
                        "Edition draft allows negative chromaticities)",
                        chrm_fields[i].name, values[i].value);
            in_range = false;
        }
    }
    if (!in_range)
        return;
    if (has_chunk(walk, CHUNK_sRGB))
        check_srgb_chromaticities(in->session, values);
    else
        check_plausibility(in->session, values);
}

/* PNG 11.3.2.2. */
void check_gAMA(struct png_walk *walk, struct cursor *in)
{
    const struct field gamma = read_png_integer(in, "gamma");
    if (has_chunk(walk, CHUNK_sRGB) && gamma.value != SRGB_GAMMA && gamma.value <= PNG_INTEGER_MAX)
        add_finding(in->session, RULE_PNG_SRGB_GAMA_MISMATCH, gamma.at,
                    "gamma is %" PRIu32 "; beside sRGB it must be 45455", gamma.value);
    else if (gamma.value == 0)
        add_finding(in->session, RULE_PNG_GAMA_ZERO, gamma.at, "gamma is 0");
}

/* PNG 11.3.2.4. */
void check_sBIT(struct png_walk *walk, struct cursor *in)
{
    static const char *const names[] = {"red_bits", "green_bits", "blue_bits"};
    const unsigned colors = color_samples(walk);
    if (!walk->header.has_color_type ||
        !check_length(walk, colors + has_alpha_channel(walk), RULE_PNG_SBIT_LENGTH))
        return;
    unsigned depth = walk->header.bit_depth ? walk->header.bit_depth : 16;
    if (has_color_type(walk, COLOR_INDEXED))
        depth = 8;
    for (unsigned i = 0; i < colors; i++)
        read_byte_in_range(in, colors == 1 ? "grey_bits" : names[i], 1, depth, RULE_PNG_SBIT_VALUE);
    if (has_alpha_channel(walk))
        read_byte_in_range(in, "alpha_bits", 1, depth, RULE_PNG_SBIT_VALUE);
}

/* PNG 11.3.2.5. */
void check_sRGB(struct png_walk *walk, struct cursor *in)
{
    read_byte_in_range(in, "rendering_intent", 0, 3, RULE_PNG_SRGB_INTENT);
    if (has_chunk(walk, CHUNK_iCCP) && !comes_after(walk, CHUNK_sRGB))
        add_finding(in->session, RULE_PNG_SRGB_WITH_ICCP, at_type_field(walk),
                    "the file also has iCCP, which takes precedence over sRGB");
}
