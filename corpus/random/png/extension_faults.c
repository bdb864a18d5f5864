/* The registered extensions. Sections are those of their own specification. */
#include <string.h>

#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"

#define CONTENT "png/extension-content"

/* Within pCAL, counted from the end of its name. */
enum {
    AT_X1 = 4,
    AT_EQUATION = 8,
    AT_PARAMETER_COUNT,
    AT_UNIT,
};

static size_t first_number(const struct chunk *chunk)
{
    if (is_of_type(chunk, "sCAL"))
        return 1;
    const size_t unit = after_keyword(chunk) + AT_UNIT;
    return unit + strlen((const char *)chunk->data->data + unit) + 1;
}

/* Where the number that starts here ends. */
static size_t end_of_number(const struct buf *data, size_t at)
{
    while (at < data->size && data->data[at])
        at++;
    return at;
}

static size_t any_number(struct draft *draft, const struct chunk *chunk)
{
    size_t at = first_number(chunk);
    while (end_of_number(chunk->data, at) < chunk->data->size && chance(draft->dice, 2))
        at = end_of_number(chunk->data, at) + 1;
    return at;
}

static bool replace_number(struct draft *draft, struct chunk *chunk, const char *text)
{
    const struct buf *old = chunk->data;
    const size_t at = any_number(draft, chunk), end = end_of_number(old, at);
    chunk->data = buf_of(draft->pool, old->data, at);
    put_text(chunk->data, text);
    put_slice(chunk->data, old, end, old->size - end);
    return expect_in_data(draft, chunk, at, 0);
}

/* 2.2 */
static bool spoil_number(struct draft *draft, struct chunk *chunk)
{
    static const char *const texts[] = {"",    ".",     "+",     "-",   "e5",   ".e5", "1e",
                                        "1e+", "1.2.3", "1e2.5", "1 ",  " 1",   "1,5", "++1",
                                        "1f",  "0x10",  "1/2",   "1:2", "1e+-2"};
    return replace_number(draft, chunk, ANY_OF(draft->dice, texts));
}

static bool make_number_nonpositive(struct draft *draft, struct chunk *chunk)
{
    static const char *const texts[] = {"0", "-1", "0.0", "+0", ".0e9", "-0.5e1", "00.", "-.1"};
    return replace_number(draft, chunk, ANY_OF(draft->dice, texts));
}

static bool drop_numbers(struct draft *draft, struct chunk *chunk)
{
    const size_t end = end_of_number(chunk->data, any_number(draft, chunk));
    return end < chunk->data->size && force_length(draft, chunk, end);
}

static bool terminate_numbers(struct draft *draft, struct chunk *chunk)
{
    put_u8(chunk->data, 0);
    return expect_in_data(draft, chunk, chunk->data->size - 1, 0);
}

static bool cut_before_numbers(struct draft *draft, struct chunk *chunk)
{
    uint32_t length = roll_between(draft->dice, 0, (uint32_t)first_number(chunk) - 1);
    if (is_of_type(chunk, "pCAL") && chance(draft->dice, 2))
        length = (uint32_t)after_keyword(chunk) + AT_UNIT - roll(draft->dice, 2);
    if (is_of_type(chunk, "pCAL"))
        mention(draft, length < after_keyword(chunk) + AT_UNIT ? "parameters" : "p0");
    return force_length(draft, chunk, length);
}

/* 4.2 */
static bool spoil_calibration(struct draft *draft, struct chunk *chunk)
{
    static const unsigned places[] = {AT_X1, AT_EQUATION, AT_PARAMETER_COUNT, AT_UNIT};
    struct dice *dice = draft->dice;
    uint8_t *fields = chunk->data->data + after_keyword(chunk);
    unsigned at = ANY_OF(dice, places);
    if (at == AT_X1) {
        memcpy(fields + AT_X1, fields, AT_X1);
    } else if (at == AT_EQUATION) {
        fields[at] = (uint8_t)roll_outside(dice, 0, 3, 255);
    } else if (at == AT_PARAMETER_COUNT) {
        fields[at] = (uint8_t)roll_outside(dice, fields[at], fields[at], 255);
    } else if (fields[at]) {
        at += roll(dice, (uint32_t)strlen((const char *)fields + at));
        fields[at] =
            (uint8_t)(chance(dice, 2) ? roll_between(dice, 1, 31) : roll_between(dice, 127, 160));
    } else {
        return false;
    }
    return expect_in_data(draft, chunk, after_keyword(chunk) + at, 0);
}

/* 4.5 */
static bool cut_application(struct draft *draft, struct chunk *chunk)
{
    return force_length(draft, chunk, roll_between(draft->dice, 0, 10));
}

/* 4.6 */
static bool add_stereo_to_odd_width(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = outline_chunk("sTER", BYTES(draft->pool, "\1"));
    return !is_stereo_width(draft->width) &&
           expect_at_type(draft, insert_in_zone(draft, chunk, ZONE_BEFORE_IDAT));
}

/* 7.1. The chunk is deprecated, so a fault in it comes with that note. */
static bool add_gif_text(struct draft *draft, struct chunk *unused)
{
    enum {
        AT_GRID_SIZE = 8,
        FIELDS_SIZE = 24,
    };
    (void)unused;
    struct dice *dice = draft->dice;
    struct chunk *chunk = outline_chunk("gIFt", noise_buf(draft->pool, FIELDS_SIZE, draft->bulk));
    put_any_of(chunk->data, "text", roll_between(dice, 0, 9), dice);
    const uint32_t way = roll(dice, 4);
    for (unsigned side = 0; side < 2; side++) {
        const unsigned at = AT_GRID_SIZE + 4 * side;
        buf_set_be(chunk->data, at, 4,
                   roll_between(dice, 0, PNG_INTEGER_MOST) +
                       (way == side ? PNG_INTEGER_MOST + 1 : 0));
        if (way == side)
            expect_warning_at(chunk->marks, CHUNK_HEADER + at, CONTENT);
    }
    if (way == 2) {
        buf_truncate(chunk->data, roll_between(dice, 0, FIELDS_SIZE - 1));
        expect_warning_at(chunk->marks, 0, CONTENT);
    }
    return expect_at_type(draft, insert_in_zone(draft, chunk, ZONE_ANYWHERE));
}

static const struct fault rows[] = {
    A_WARNING(CONTENT, spoil_length, "oFFs sTER gIFg"),
    A_WARNING(CONTENT, spoil_field, "oFFs", .field = {8, 1, 1, 0, 1}),
    A_WARNING(CONTENT, spoil_keyword, "pCAL"),
    A_WARNING(CONTENT, spoil_calibration, "pCAL"),
    A_WARNING(CONTENT, spoil_field, "sCAL", .field = {0, 1, 1, 1, 2}),
    A_WARNING(CONTENT, spoil_number, "pCAL pCAL sCAL", .shares = 2),
    A_WARNING(CONTENT, make_number_nonpositive, "sCAL"),
    A_WARNING(CONTENT, drop_numbers, "pCAL sCAL"),
    A_WARNING(CONTENT, terminate_numbers, "pCAL sCAL"),
    A_WARNING(CONTENT, cut_before_numbers, "pCAL pCAL sCAL"),
    A_WARNING(CONTENT, cut_application, "gIFx"),
    A_WARNING(CONTENT, spoil_field, "gIFx", .field = {0, 1, 8, ' ', '~'}),
    A_WARNING(CONTENT, spoil_field, "sTER", .field = {0, 1, 1, 0, 1}),
    A_WARNING(CONTENT, add_stereo_to_odd_width, NULL),
    A_WARNING("png/extension-deprecated", add_gif_text, NULL),
};

FAULT_TABLE(png_extension_faults, rows);
