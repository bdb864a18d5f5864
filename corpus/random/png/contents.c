/* Sections are those of PNG's Third Edition, and at the end those of its extensions. */
#include "corpus/random/png/contents.h"

#include <string.h>

#include "corpus/random/embedded.h"
#include "corpus/random/png/image_data.h"
#include "corpus/random/png/strings.h"
#include "corpus/random/png/text.h"

static bool has_chunk(const struct draft *draft, const char *type)
{
    return outline_first(&draft->chunks, type) != NULL;
}

/* Adds a big-endian integer in a range, and gives its value. */
static uint32_t put_between(struct draft *draft, struct buf *data, unsigned size, uint32_t least,
                            uint32_t most)
{
    const uint32_t value = roll_between(draft->dice, least, most);
    put_fill(data, 0, size);
    buf_set_be(data, data->size - size, size, value);
    return value;
}

unsigned color_sample_count(const struct raster *raster)
{
    return raster->type & RASTER_RGB ? 3 : 1;
}

const char *sample_name(const struct raster *raster, size_t index)
{
    static const char *const colors[] = {"red", "green", "blue"};
    if (index == color_sample_count(raster))
        return "alpha";
    return raster->type & RASTER_RGB ? colors[index] : "grey";
}

/* 11.3.1.1 */
struct buf *trns_content(struct draft *draft)
{
    const struct raster *raster = main_raster(draft);
    struct buf *data = buf_new(draft->pool);
    for (unsigned i = 0; i < raster->alpha_count; i++)
        put_u8(data, raster->palette[i][3]);
    for (unsigned i = 0; raster->keyed && i < color_sample_count(raster); i++)
        put_be16(data, raster->key[i]);
    return data->size ? data : NULL;
}

static bool are_on_one_line(const struct buf *chrm)
{
    int64_t x[3], y[3];
    for (size_t i = 0; i < 3; i++) {
        x[i] = buf_be(chrm, 8 + 8 * i, 4);
        y[i] = buf_be(chrm, 12 + 8 * i, 4);
    }
    return x[0] * (y[1] - y[2]) + x[1] * (y[2] - y[0]) + x[2] * (y[0] - y[1]) == 0;
}

/* 11.3.2.1, and 11.3.2.5 for the values that go with sRGB. */
struct buf *chrm_content(struct draft *draft)
{
    static const uint32_t srgb[] = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};
    struct buf *data = buf_new(draft->pool);
    for (size_t i = 0; has_chunk(draft, "sRGB") && i < COUNT_OF(srgb); i++)
        put_be32(data, srgb[i]);
    while (!data->size || are_on_one_line(data)) {
        buf_truncate(data, 0);
        for (unsigned point = 0; point < 4; point++) {
            const uint32_t least_y = point == 0; /* White must have some luminance. */
            const uint32_t x = put_between(draft, data, 4, 0, CHRM_UNITY - least_y);
            put_between(draft, data, 4, least_y, CHRM_UNITY - x);
        }
    }
    return data;
}

/* 11.3.2.2 */
struct buf *gama_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    if (has_chunk(draft, "sRGB"))
        put_be32(data, SRGB_GAMA);
    else
        put_between(draft, data, 4, 1, PNG_INTEGER_MOST);
    return data;
}

static struct buf *keyword_content(struct draft *draft, const char *type)
{
    const struct text_fields fields = random_text_fields(draft, type);
    return text_chunk_data(draft, &fields);
}

/* 11.3.2.3 */
struct buf *iccp_content(struct draft *draft)
{
    return has_chunk(draft, "sRGB") ? NULL : keyword_content(draft, "iCCP");
}

/* 11.3.2.4 */
struct buf *sbit_content(struct draft *draft)
{
    const struct raster *raster = main_raster(draft);
    const bool is_indexed = raster->type == RASTER_INDEXED;
    struct buf *data = buf_new(draft->pool);
    for (unsigned left = is_indexed ? 3 : raster_channels(raster); left; left--)
        put_between(draft, data, 1, 1, is_indexed ? 8 : raster->depth);
    return data;
}

/* 11.3.2.5 */
struct buf *srgb_content(struct draft *draft)
{
    if (needs_chunk(draft, "iCCP") || swarm_demands(draft->swarm, "iCCP"))
        return NULL;
    struct buf *data = buf_new(draft->pool);
    put_between(draft, data, 1, 0, 3);
    return data;
}

bool is_assigned_code_point(uint32_t code, bool is_transfer)
{
    return code != 0 && code != 3 && (is_transfer ? code <= 18 : code <= 12 || code == 22);
}

/* 11.3.2.6 */
struct buf *cicp_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    while (data->size < 2) {
        const uint32_t code = 1 + roll(draft->dice, 22);
        if (is_assigned_code_point(code, data->size == 1))
            put_u8(data, code);
    }
    put_u8(data, 0);
    put_between(draft, data, 1, 0, 1);
    return data;
}

/* 11.3.2.7: red has the largest x, and green the larger y of the other two. */
struct buf *mdcv_content(struct draft *draft)
{
    if (!has_chunk(draft, "cICP"))
        return NULL;
    struct buf *data = buf_new(draft->pool);
    uint32_t most_x = MDCV_UNITY, most_y = MDCV_UNITY;
    for (unsigned point = 0; point < 4; point++) {
        const uint32_t x = put_between(draft, data, 2, 0, most_x);
        const uint32_t y = put_between(draft, data, 2, 0, least_of(most_y, MDCV_UNITY - x));
        most_x = point == 0 ? x : point == 1 ? most_x : MDCV_UNITY;
        most_y = point == 1 ? y : MDCV_UNITY;
    }
    const uint32_t brightest = put_between(draft, data, 4, 0, PNG_INTEGER_MOST);
    put_between(draft, data, 4, 0, brightest);
    return data;
}

/* 11.3.2.8: a peak of zero is unknown, and so bounds nothing. */
struct buf *clli_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    const uint32_t peak = put_between(draft, data, 4, 0, PNG_INTEGER_MOST);
    put_between(draft, data, 4, 0, peak ? peak : PNG_INTEGER_MOST);
    return data;
}

/* 11.3.3 */
struct buf *text_content(struct draft *draft)
{
    return keyword_content(draft, "tEXt");
}

struct buf *ztxt_content(struct draft *draft)
{
    return keyword_content(draft, "zTXt");
}

struct buf *itxt_content(struct draft *draft)
{
    return keyword_content(draft, "iTXt");
}

/* 11.3.4.1 */
struct buf *bkgd_content(struct draft *draft)
{
    const struct raster *raster = main_raster(draft);
    struct buf *data = buf_new(draft->pool);
    if (raster->type == RASTER_INDEXED)
        put_between(draft, data, 1, 0, raster->palette_size - 1);
    else
        for (unsigned left = color_sample_count(raster); left; left--)
            put_between(draft, data, 2, 0, (1U << raster->depth) - 1);
    return data;
}

/* 11.3.4.2: only an entry that the image does not use may have a frequency of zero. */
struct buf *hist_content(struct draft *draft)
{
    const struct raster *raster = main_raster(draft);
    const size_t pixels = (size_t)raster->width * raster->height;
    bool is_used[256] = {false};
    for (size_t i = 0; raster->type == RASTER_INDEXED && i < pixels; i++)
        is_used[raster->samples[i]] = true;
    struct buf *data = buf_new(draft->pool);
    for (unsigned i = 0; i < raster->palette_size; i++)
        put_be16(data, roll_between(draft->bulk, is_used[i], 0xffff));
    return data->size ? data : NULL;
}

/* 11.3.4.3 */
struct buf *phys_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    put_between(draft, data, 4, 1, PNG_INTEGER_MOST);
    put_between(draft, data, 4, 1, PNG_INTEGER_MOST);
    put_between(draft, data, 1, 0, 1);
    return data;
}

static bool is_palette_name(const struct draft *draft, const struct buf *terminated)
{
    for (size_t i = 0; i < draft->chunks.count; i++) {
        const struct chunk *chunk = draft->chunks.at[i];
        if (is_of_type(chunk, "sPLT") &&
            !strcmp((char *)chunk->data->data, (char *)terminated->data))
            return true;
    }
    return false;
}

/* 11.3.4.4. Half the names differ from an earlier one only in their last letter. */
struct buf *splt_content(struct draft *draft)
{
    const struct chunk *earlier = outline_first(&draft->chunks, "sPLT");
    struct buf *data = buf_new(draft->pool);
    while (!data->size || is_palette_name(draft, data)) {
        buf_truncate(data, 0);
        if (earlier && chance(draft->dice, 2))
            put_bytes(data, earlier->data->data, strlen((char *)earlier->data->data) - 1);
        put_random_keyword(data, data->size ? 1 : roll_between(draft->dice, 1, LONGEST_KEYWORD),
                           draft->bulk);
        put_u8(data, 0);
    }
    const unsigned depth = chance(draft->dice, 2) ? 16 : 8;
    put_u8(data, depth);
    uint32_t frequency = 0xffff;
    for (uint32_t left = roll_length(draft->dice, 8000) / 4; left; left--) {
        put_noise(data, depth / 2, draft->bulk);
        frequency = roll_between(draft->bulk, frequency / 2, frequency);
        put_be16(data, frequency);
    }
    return data;
}

/* 11.3.4.5 */
struct buf *exif_content(struct draft *draft)
{
    const struct payload_request request = draft_payload_request(draft);
    return quiet_payload(PAYLOAD_EXIF, &request);
}

unsigned last_day_of_month(uint32_t year, uint32_t month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool is_leap = year % 100 ? year % 4 == 0 : year % 400 == 0;
    return days[month - 1] + (month == 2 && is_leap ? 1U : 0U);
}

/* 11.3.5.1. February and the turns of centuries get more than their share. */
struct buf *time_content(struct draft *draft)
{
    struct dice *dice = draft->dice;
    struct buf *data = buf_new(draft->pool);
    const uint32_t year =
        chance(dice, 3) ? 100 + 100 * roll(dice, 40) : roll_between(dice, 100, 0xffff);
    const uint32_t month = chance(dice, 3) ? 2 : 1 + roll(dice, 12);
    put_be16(data, year);
    put_u8(data, month);
    put_between(draft, data, 1, 1, last_day_of_month(year, month));
    put_between(draft, data, 1, 0, 23);
    put_between(draft, data, 1, 0, 59);
    put_between(draft, data, 1, 0, 60);
    return data;
}

/* 7.1: any four bytes but those of -2^31. */
static uint32_t put_signed(struct draft *draft, struct buf *data)
{
    const bool is_negative = chance(draft->dice, 2);
    return put_between(draft, data, 4, is_negative ? PNG_INTEGER_MOST + 2 : 0,
                       is_negative ? UINT32_MAX : PNG_INTEGER_MOST);
}

/* 4.1 */
struct buf *offs_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    put_signed(draft, data);
    put_signed(draft, data);
    put_between(draft, data, 1, 0, 1);
    return data;
}

/* 4.2 */
struct buf *pcal_content(struct draft *draft)
{
    static const uint8_t parameter_counts[] = {2, 3, 3, 4};
    struct buf *data = buf_new(draft->pool);
    put_random_keyword(data, roll_between(draft->dice, 1, LONGEST_KEYWORD), draft->bulk);
    put_u8(data, 0);
    const uint32_t x0 = put_signed(draft, data);
    while (put_signed(draft, data) == x0)
        buf_truncate(data, data->size - 4);
    const uint32_t equation = roll(draft->dice, 4);
    put_u8(data, equation);
    put_u8(data, parameter_counts[equation]);
    put_random_latin1(data, roll(draft->dice, 8), false, draft->dice);
    for (unsigned left = parameter_counts[equation]; left; left--) {
        put_u8(data, 0);
        put_decimal_number(data, false, draft->dice);
    }
    return data;
}

/* 4.3 */
struct buf *scal_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    put_between(draft, data, 1, 1, 2);
    put_decimal_number(data, true, draft->dice);
    put_u8(data, 0);
    put_decimal_number(data, true, draft->dice);
    return data;
}

/* 4.4 */
struct buf *gifg_content(struct draft *draft)
{
    return noise_buf(draft->pool, 4, draft->bulk);
}

/* 4.5 */
struct buf *gifx_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    while (data->size < 8)
        put_u8(data, roll_between(draft->bulk, ' ', '~'));
    put_noise(data, 3 + roll_between(draft->dice, 0, 20), draft->bulk);
    return data;
}

/* 4.6: two images of one width, the second starting at the next multiple of 8. */
bool is_stereo_width(uint32_t width)
{
    for (uint32_t padding = 0; padding < 8 && padding < width; padding++)
        if ((width - padding) % 2 == 0 && (width + padding) / 2 % 8 == 0)
            return true;
    return false;
}

struct buf *ster_content(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    put_between(draft, data, 1, 0, 1);
    return is_stereo_width(draft->width) ? data : NULL;
}

struct buf *opaque_content(struct draft *draft)
{
    return noise_buf(draft->pool, roll_length(draft->dice, 140000), draft->bulk);
}
