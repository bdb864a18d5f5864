/* The chunks of fixed size: IHDR, IEND, and those on colour, resolution and time. */
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/image_data.h"

enum {
    AT_BIT_DEPTH = 8,
    AT_COLOR_TYPE = 9,
    AT_MDCV_LUMINANCES = 16,
};

static bool set_field(struct draft *draft, struct chunk *chunk, size_t at, unsigned size,
                      uint32_t value)
{
    buf_set_be(chunk->data, at, size, value);
    return expect_in_data(draft, chunk, at, 0);
}

/* Such an image is not decoded, so it can have the longest side that there may be. */
static bool spoil_method(struct draft *draft, struct chunk *chunk)
{
    if (chance(draft->dice, 2) && !outline_first(&draft->chunks, "acTL"))
        buf_set_be(chunk->data, outline_first(&draft->chunks, "sTER") ? 4 : 0, 4, PNG_INTEGER_MOST);
    return spoil_field(draft, chunk);
}

static bool spoil_depth(struct draft *draft, struct chunk *chunk)
{
    const uint32_t depth =
        chance(draft->dice, 2) ? 1U << roll(draft->dice, 8) : roll_near_power(draft->dice, 256) - 1;
    for (size_t i = 0; i < COUNT_OF(raster_formats); i++)
        if (raster_formats[i].type == main_raster(draft)->type && raster_formats[i].depth == depth)
            return false;
    return set_field(draft, chunk, AT_BIT_DEPTH, 1, depth);
}

static bool spoil_color_type(struct draft *draft, struct chunk *chunk)
{
    const uint32_t type =
        chance(draft->dice, 2) ? 1 + 4 * roll(draft->dice, 2) : roll_between(draft->dice, 7, 255);
    return set_field(draft, chunk, AT_COLOR_TYPE, 1, type);
}

/* Gives a point of cHRM or mDCV a sum above one, by its y alone. */
static bool lift_point(struct draft *draft, struct chunk *chunk, size_t at, unsigned size,
                       uint32_t unity)
{
    const uint32_t x = buf_be(chunk->data, at, size);
    const uint32_t y =
        roll_between(draft->dice, unity - x + 1, size == 2 ? 0xffff : PNG_INTEGER_MOST);
    buf_set_be(chunk->data, at + size, size, y);
    mention_number(draft, x + y);
    return expect_in_data(draft, chunk, at, 0);
}

static bool lift_chrm_point(struct draft *draft, struct chunk *chunk)
{
    static const char *const names[] = {"white_point_y", "red_y", "green_y", "blue_y"};
    const size_t point = roll(draft->dice, COUNT_OF(names));
    mention(draft, names[point]);
    return lift_point(draft, chunk, 8 * point, 4, CHRM_UNITY);
}

/* Not blue, which would then also pass green. */
static bool lift_mdcv_point(struct draft *draft, struct chunk *chunk)
{
    static const uint8_t points[] = {0, 4, 12};
    return lift_point(draft, chunk, ANY_OF(draft->dice, points), 2, MDCV_UNITY);
}

static bool align_primaries(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    uint32_t steps[3];
    for (size_t i = 0; i < 3; i++)
        steps[i] = roll(dice, 100);
    for (size_t axis = 0; axis < 2; axis++) {
        const uint32_t start = roll(dice, 20000), slope = roll(dice, 300);
        for (size_t i = 0; i < 3; i++)
            buf_set_be(chunk->data, 8 + 8 * i + 4 * axis, 4, start + steps[i] * slope);
    }
    return expect_in_data(draft, chunk, 8, 0);
}

/* One of the row's fields becomes zero. */
static bool clear_field(struct draft *draft, struct chunk *chunk)
{
    const struct fault *fault = draft->fault;
    const size_t at = fault->field.at + fault->field.size * roll(draft->dice, fault->field.count);
    return set_field(draft, chunk, at, fault->field.size, 0);
}

static bool stray_from_srgb(struct draft *draft, struct chunk *chunk)
{
    const size_t at = (size_t)4 * roll(draft->dice, (uint32_t)chunk->data->size / 4);
    const uint32_t value = buf_be(chunk->data, at, 4);
    return set_field(draft, chunk, at, 4,
                     roll_outside(draft->dice, value, value, PNG_INTEGER_MOST));
}

static bool spoil_significant_bits(struct draft *draft, struct chunk *chunk)
{
    const struct raster *raster = main_raster(draft);
    const uint32_t at = roll(draft->dice, (uint32_t)chunk->data->size);
    const uint32_t depth = raster->type == RASTER_INDEXED ? 8 : raster->depth;
    mention(draft, sample_name(raster, at));
    return set_field(draft, chunk, at, 1, roll_outside(draft->dice, 1, depth, 255));
}

static bool use_reserved_code_point(struct draft *draft, struct chunk *chunk)
{
    const uint32_t at = roll(draft->dice, 2);
    const uint32_t code =
        chance(draft->dice, 3) ? roll_between(draft->dice, 32, 255) : roll(draft->dice, 36);
    return !is_assigned_code_point(code, at == 1) && set_field(draft, chunk, at, 1, code);
}

/* One primary passes the one before it in the coordinate that orders them. */
static bool misorder_primaries(struct draft *draft, struct chunk *chunk)
{
    static const struct {
        uint8_t raised, passed, partner, blamed;
    } ways[] = {{4, 0, 6, 0}, {8, 0, 10, 0}, {10, 6, 8, 4}};
    const uint32_t way = roll(draft->dice, COUNT_OF(ways));
    const uint32_t least = buf_be(chunk->data, ways[way].passed, 2) + 1;
    const uint32_t most = MDCV_UNITY - buf_be(chunk->data, ways[way].partner, 2);
    buf_set_be(chunk->data, ways[way].raised, 2, roll_between(draft->dice, least, most));
    return least <= most && expect_in_data(draft, chunk, ways[way].blamed, 0);
}

/* The last field of mDCV or cLLI passes the one before it. In cLLI, zero there means unknown. */
static bool pass_the_maximum(struct draft *draft, struct chunk *chunk)
{
    const size_t at = chunk->data->size - 4;
    const uint32_t maximum = buf_be(chunk->data, at - 4, 4);
    if (maximum == PNG_INTEGER_MOST || (maximum == 0 && is_of_type(chunk, "cLLI")))
        return false;
    return set_field(draft, chunk, at, 4, roll_between(draft->dice, maximum + 1, PNG_INTEGER_MOST));
}

static bool shorten_year(struct draft *draft, struct chunk *chunk)
{
    chunk->data->data[3] = (uint8_t)least_of(chunk->data->data[3], 28);
    return set_field(draft, chunk, 0, 2, roll_between(draft->dice, 0, 99));
}

static bool pass_end_of_month(struct draft *draft, struct chunk *chunk)
{
    const uint32_t last = last_day_of_month(buf_be(chunk->data, 0, 2), chunk->data->data[2]);
    return last < 31 && set_field(draft, chunk, 3, 1, roll_between(draft->dice, last + 1, 31));
}

#define IN_IHDR "IHDR", .cost = LOSES_ALL, .refuse = PNG_MUST_REFUSE
#define INTEGERS(at, count) .field = {at, 4, count, 0, PNG_INTEGER_MOST}
#define BYTE(at, least, most) .field = {at, 1, 1, least, most}

static const struct fault rows[] = {
    AN_ERROR("png/ihdr-length", spoil_length, "IHDR", .cost = LOSES_ALL),
    AN_ERROR("png/image-size", spoil_field, IN_IHDR, .field = {0, 4, 2, 1, PNG_INTEGER_MOST}),
    AN_ERROR("png/bit-depth", spoil_depth, IN_IHDR),
    AN_ERROR("png/color-type", spoil_color_type, IN_IHDR),
    AN_ERROR("png/compression-method", spoil_method, IN_IHDR, BYTE(10, 0, 0)),
    AN_ERROR("png/filter-method", spoil_method, IN_IHDR, BYTE(11, 0, 0)),
    AN_ERROR("png/interlace-method", spoil_method, IN_IHDR, BYTE(12, 0, 1)),
    AN_ERROR("png/iend-length", spoil_length, "IEND"),

    AN_ERROR("png/chrm-length", spoil_length, "cHRM"),
    AN_ERROR("png/integer-range", spoil_field, "cHRM", INTEGERS(0, 8)),
    A_WARNING("png/chrm-implausible", lift_chrm_point, "cHRM", .features = "!sRGB"),
    A_WARNING("png/chrm-implausible", align_primaries, "cHRM", .features = "!sRGB"),
    A_WARNING("png/chrm-implausible", clear_field, "cHRM", .features = "!sRGB", INTEGERS(4, 1)),
    AN_ERROR("png/gama-length", spoil_length, "gAMA"),
    AN_ERROR("png/integer-range", spoil_field, "gAMA", INTEGERS(0, 1)),
    A_WARNING("png/gama-zero", clear_field, "gAMA", .features = "!sRGB", INTEGERS(0, 1)),
    AN_ERROR("png/sbit-length", spoil_length, "sBIT"),
    AN_ERROR("png/sbit-value", spoil_significant_bits, "sBIT"),
    AN_ERROR("png/srgb-length", spoil_length, "sRGB"),
    AN_ERROR("png/srgb-intent", spoil_field, "sRGB", BYTE(0, 0, 3)),
    AN_ERROR("png/srgb-gama-mismatch", stray_from_srgb, "gAMA", .features = "sRGB"),
    AN_ERROR("png/srgb-chrm-mismatch", stray_from_srgb, "cHRM", .features = "sRGB"),

    AN_ERROR("png/cicp-length", spoil_length, "cICP"),
    A_WARNING("png/cicp-reserved", use_reserved_code_point, "cICP"),
    AN_ERROR("png/cicp-matrix", spoil_field, "cICP", BYTE(2, 0, 0)),
    AN_ERROR("png/cicp-range-flag", spoil_field, "cICP", BYTE(3, 0, 1)),
    AN_ERROR("png/mdcv-length", spoil_length, "mDCV", .features = "cICP"),
    AN_ERROR("png/mdcv-primary-order", misorder_primaries, "mDCV", .features = "cICP"),
    A_WARNING("png/mdcv-implausible", lift_mdcv_point, "mDCV", .features = "cICP"),
    A_WARNING("png/mdcv-implausible", pass_the_maximum, "mDCV", .features = "cICP"),
    AN_ERROR("png/integer-range", spoil_field, "mDCV", .features = "cICP",
             INTEGERS(AT_MDCV_LUMINANCES, 2)),
    AN_ERROR("png/clli-length", spoil_length, "cLLI"),
    A_WARNING("png/clli-implausible", pass_the_maximum, "cLLI"),
    AN_ERROR("png/integer-range", spoil_field, "cLLI pHYs", INTEGERS(0, 2)),

    AN_ERROR("png/phys-length", spoil_length, "pHYs"),
    AN_ERROR("png/phys-unit", spoil_field, "pHYs", BYTE(8, 0, 1)),
    A_WARNING("png/phys-zero", clear_field, "pHYs", INTEGERS(0, 2)),
    AN_ERROR("png/time-length", spoil_length, "tIME"),
    AN_ERROR("png/time-range", spoil_field, "tIME", BYTE(2, 1, 12)),
    AN_ERROR("png/time-range", spoil_field, "tIME", BYTE(3, 1, 31)),
    AN_ERROR("png/time-range", spoil_field, "tIME", BYTE(4, 0, 23)),
    AN_ERROR("png/time-range", spoil_field, "tIME", BYTE(5, 0, 59)),
    AN_ERROR("png/time-range", spoil_field, "tIME", BYTE(6, 0, 60)),
    A_WARNING("png/time-implausible", shorten_year, "tIME"),
    A_WARNING("png/time-implausible", pass_end_of_month, "tIME"),
};

FAULT_TABLE(png_field_faults, rows);
