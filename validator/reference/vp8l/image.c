#include "reference/vp8l/image.h"

#include <inttypes.h>

#include "core/budget.h"
#include "core/checkpoint.h"
#include "reference/vp8l/codes.h"

static const struct {
    const char *key, *title;
} role_names[] = {
    [ROLE_ARGB] = {"argb", "ARGB image"},
    [ROLE_ENTROPY] = {"entropy", "entropy image"},
    [ROLE_PREDICTOR] = {"predictor", "predictor image"},
    [ROLE_COLOR] = {"color", "color transform image"},
    [ROLE_COLOR_INDEXING] = {"color-indexing", "color table"},
};

struct image_decoder {
    struct bit_reader *in;
    enum image_role role;
    uint32_t width, height;
    uint32_t *history; /* pixel n is at n & history_mask; NULL if values are not needed */
    uint64_t history_mask;
    struct row_sink *sink; /* of the ARGB image only */

    unsigned color_cache_code_bits; /* 0 without a cache */
    uint32_t *color_cache;
    struct block_image entropy_image; /* no pixels if one group serves the whole image */
    uint32_t num_prefix_groups;
    struct prefix_code_group *groups;

    uint64_t done; /* pixels so far; the next is at x, y */
    uint32_t x, y;
    bool mode_reported[256];
};

static unsigned color_cache_size(const struct image_decoder *decoder)
{
    return decoder->color_cache_code_bits ? 1U << decoder->color_cache_code_bits : 0;
}

/* RFC 9649 3.6.2.3: the cache has 2^1 to 2^11 entries, all zero at first. */
static bool read_color_cache_info(struct image_decoder *decoder)
{
    struct bit_reader *in = decoder->in;
    if (!read_field(in, "color cache present", 1).value)
        return true;
    const struct field bits = read_field(in, "color_cache_code_bits", 4);
    if (bits.value < 1 || bits.value > 11)
        return violation(in, RULE_VP8L_COLOR_CACHE_BITS, bits.at,
                         "color_cache_code_bits is %u; it must be 1 to 11", bits.value);
    decoder->color_cache_code_bits = bits.value;
    decoder->color_cache =
        allocate_zeroed(in->session, color_cache_size(decoder), sizeof(uint32_t));
    return decoder->color_cache || stop_at_limit(in);
}

/* RFC 9649 3.7.2.2.2: red and green of an entropy image pixel number a group. */
static uint32_t meta_prefix_code(uint32_t entropy_pixel)
{
    return entropy_pixel >> 8 & 0xffff;
}

/* RFC 9649 3.7.2.2. The stream holds every group up to the largest one that is named. */
static bool read_meta_prefix(struct image_decoder *decoder)
{
    struct bit_reader *in = decoder->in;
    if (!read_field(in, "meta prefix codes present", 1).value)
        return true;
    if (!read_block_image(in, ROLE_ENTROPY, "prefix_bits - 2", decoder->width, decoder->height,
                          true, &decoder->entropy_image))
        return false;
    const struct argb_image *entropy = &decoder->entropy_image.image;
    for (size_t i = 0; i < (size_t)entropy->width * entropy->height && may_read_on(in, 1); i++)
        if (meta_prefix_code(entropy->pixels[i]) >= decoder->num_prefix_groups)
            decoder->num_prefix_groups = meta_prefix_code(entropy->pixels[i]) + 1;
    return true;
}

/* RFC 9649 3.8.3: the groups follow one another, in the order of their numbers. */
static bool read_prefix_code_groups(struct image_decoder *decoder)
{
    struct bit_reader *in = decoder->in;
    if (!charge(in->session, LIMIT_PREFIX_GROUPS, decoder->num_prefix_groups))
        return stop_at_limit(in);
    decoder->groups =
        allocate_zeroed(in->session, decoder->num_prefix_groups, sizeof *decoder->groups);
    if (!decoder->groups)
        return stop_at_limit(in);
    for (uint32_t i = 0; i < decoder->num_prefix_groups; i++)
        if (!read_prefix_code_group(in, color_cache_size(decoder), &decoder->groups[i]))
            return false;
    return true;
}

/* RFC 9649 3.7.2.2.2: the group of the block in which pixel x of the current row lies. */
static const struct prefix_code_group *group_at(const struct image_decoder *decoder, uint32_t x)
{
    if (decoder->num_prefix_groups == 1)
        return &decoder->groups[0];
    return &decoder->groups[meta_prefix_code(block_at(&decoder->entropy_image, x, decoder->y))];
}

/* How many pixels of the current row, from the next one on, are read with the same group. */
static uint32_t pixels_in_same_group(const struct image_decoder *decoder)
{
    const uint32_t last_in_block = (1U << decoder->entropy_image.size_bits) - 1;
    uint32_t end = decoder->num_prefix_groups == 1 ? decoder->width : decoder->x;
    while (end < decoder->width && group_at(decoder, end) == group_at(decoder, decoder->x))
        end = (end | last_in_block) + 1;
    return (end < decoder->width ? end : decoder->width) - decoder->x;
}

static void enter_pixel_context(const struct image_decoder *decoder)
{
    decoder->in->session->context.row = decoder->y;
    decoder->in->session->context.column = decoder->x;
}

/* RFC 9649 3.5.1: green holds one of 14 modes. Each wrong one is reported where it first occurs. */
static void check_prediction_mode(struct image_decoder *decoder, struct field green)
{
    if (green.value <= 13 || decoder->mode_reported[green.value])
        return;
    decoder->mode_reported[green.value] = true;
    remark(decoder->in, RULE_VP8L_PREDICTOR_MODE, green.at,
           "a block has prediction mode %u; it must be 0 to 13", green.value);
}

/* Steps over pixels whose values are not needed. */
static inline void pass_pixels(struct image_decoder *decoder, uint32_t count)
{
    decoder->done += count;
    decoder->x += count;
    if (decoder->x >= decoder->width) {
        decoder->y += decoder->x / decoder->width;
        decoder->x %= decoder->width;
    }
}

/* RFC 9649 3.6.2.3: every pixel enters the cache, also one that has just come from it. */
static inline void put_pixel(struct image_decoder *decoder, uint32_t argb)
{
    struct row_sink *sink = decoder->sink;
    if (decoder->color_cache) {
        const uint32_t hash = VP8L_COLOR_CACHE_MULTIPLIER * argb;
        decoder->color_cache[hash >> (32 - decoder->color_cache_code_bits)] = argb;
    }
    decoder->history[decoder->done & decoder->history_mask] = argb;
    if (sink) {
        sink->row[decoder->x] = argb;
        if (decoder->x + 1 == decoder->width && !sink->take(sink, decoder->y))
            decoder->history = NULL;
    }
    pass_pixels(decoder, 1);
}

static inline void put_pixels(struct image_decoder *decoder, uint32_t argb, uint32_t count)
{
    for (; count > 0 && decoder->history; count--)
        put_pixel(decoder, argb);
    pass_pixels(decoder, count);
}

/* A copy may overlap the pixels that it produces, so it goes a pixel at a time. */
static void copy_pixels(struct image_decoder *decoder, uint64_t distance, uint32_t count)
{
    for (; count > 0 && decoder->history; count--)
        put_pixel(decoder, decoder->history[(decoder->done - distance) & decoder->history_mask]);
    pass_pixels(decoder, count);
}

/* RFC 9649 3.6.2.1: green has been read; red, blue and alpha follow. */
static void read_literal(struct image_decoder *decoder, const struct prefix_code_group *group,
                         struct field green)
{
    struct bit_reader *in = decoder->in;
    const uint32_t red = read_vp8l_symbol(in, "red", &group->red).value;
    const uint32_t blue = read_vp8l_symbol(in, "blue", &group->blue).value;
    const uint32_t alpha = read_vp8l_symbol(in, "alpha", &group->alpha).value;
    if (in->stopped)
        return;
    if (decoder->role == ROLE_PREDICTOR)
        check_prediction_mode(decoder, green);

    /* If it took no bits, the group can give nothing else. Only a trace needs each one read. */
    const bool repeats =
        in->at.bits == green.at.bits && !tracing(in->session, PIXVET_TRACE_SYMBOLS);
    put_pixels(decoder, alpha << ALPHA | red << RED | green.value << GREEN | blue << BLUE,
               repeats ? pixels_in_same_group(decoder) : 1);
}

/*
 * RFC 9649 3.6.2.2, Table 4: a length or a distance code. Prefix codes 0 to 3 are the values 1
 * to 4. Each later pair has one more extra bit, and halves the values above a power of two between
 * them.
 */
static uint32_t read_lz77_value(struct bit_reader *in, const char *name, uint32_t prefix_code)
{
    if (prefix_code < 4)
        return prefix_code + 1;
    const unsigned extra_bits = prefix_code / 2 - 1;
    /* NOLINTNEXTLINE(*UndefinedBinaryOperatorResult): a complete tree has no unassigned code */
    const uint32_t range_size = 1U << extra_bits;
    const uint32_t first_value = 1 + range_size * (prefix_code % 2 == 0 ? 2 : 3);
    return first_value + read_data(in, name, extra_bits).value;
}

/* RFC 9649 3.6.2.2.1: the first 120 codes name a neighbour; the rest count pixels. */
static uint64_t distance_of(uint32_t distance_code, uint32_t image_width)
{
    if (distance_code > VP8L_NEIGHBORS)
        return distance_code - VP8L_NEIGHBORS;
    const struct vp8l_neighbor neighbor = vp8l_distance_map[distance_code - 1];
    const int64_t dist = neighbor.xi + neighbor.yi * (int64_t)image_width;
    return dist < 1 ? 1 : (uint64_t)dist;
}

/* RFC 9649 3.6.2.2. */
static bool read_backward_reference(struct image_decoder *decoder,
                                    const struct prefix_code_group *group, struct field symbol)
{
    struct bit_reader *in = decoder->in;
    const uint32_t length = read_lz77_value(in, "length extra bits", symbol.value - VP8L_LITERALS);
    const uint32_t prefix = read_vp8l_symbol(in, "distance prefix code", &group->distance).value;
    const uint32_t distance_code = read_lz77_value(in, "distance extra bits", prefix);
    if (in->stopped)
        return false;

    const uint64_t distance = distance_of(distance_code, decoder->width);
    const uint64_t left = (uint64_t)decoder->width * decoder->height - decoder->done;
    if (distance > decoder->done)
        return violation(in, RULE_VP8L_COPY_BEFORE_START, span_from(in, symbol.at),
                         "a copy has distance %" PRIu64 " after only %" PRIu64 " pixel%s", distance,
                         decoder->done, plural(decoder->done));
    if (length > left)
        return violation(in, RULE_VP8L_COPY_PAST_END, span_from(in, symbol.at),
                         "a copy has length %u with only %" PRIu64 " pixel%s left", length, left,
                         plural(left));
    copy_pixels(decoder, distance, length);
    return true;
}

/* RFC 9649 3.7.2.3: the green code's symbol S is a literal, a length, or a cache index. */
static bool read_pixels(struct image_decoder *decoder)
{
    enum {
        FIRST_CACHE_SYMBOL = VP8L_LITERALS + VP8L_LENGTH_PREFIXES
    };
    struct bit_reader *in = decoder->in;
    while (decoder->y < decoder->height) {
        const uint64_t done_before = decoder->done;
        enter_pixel_context(decoder);
        const struct prefix_code_group *group = group_at(decoder, decoder->x);
        const struct field s = read_vp8l_symbol(in, "green, length or cache symbol", &group->green);
        if (in->stopped)
            return false;
        if (s.value < VP8L_LITERALS)
            read_literal(decoder, group, s);
        else if (s.value < FIRST_CACHE_SYMBOL)
            read_backward_reference(decoder, group, s);
        else if (decoder->color_cache) /* always: only a cache gives the alphabet such symbols */
            put_pixels(decoder, decoder->color_cache[s.value - FIRST_CACHE_SYMBOL], 1);
        if (!may_read_on(in, decoder->done - done_before))
            return false;
    }
    return true;
}

/* RFC 9649 3.8.3. Only the ARGB image can have meta prefix codes. */
static bool read_parts(struct image_decoder *decoder)
{
    struct bit_reader *in = decoder->in;
    begin_structure(in, RFC9649_3_6_2_3, "color cache info");
    if (!end_structure(in, read_color_cache_info(decoder)))
        return false;
    if (decoder->role == ROLE_ARGB) {
        begin_structure(in, RFC9649_3_7_2_2, "meta prefix");
        if (!end_structure(in, read_meta_prefix(decoder)))
            return false;
    }
    if (!read_prefix_code_groups(decoder))
        return false;
    begin_structure(in, RFC9649_3_7_2_3, "pixels");
    return end_structure(in, read_pixels(decoder));
}

static bool read_image_data(struct image_decoder decoder)
{
    struct bit_reader *in = decoder.in;
    struct session *session = in->session;
    const struct checkpoint outside = take_checkpoint(session);

    decoder.num_prefix_groups = 1;
    session->context.image = role_names[decoder.role].key;
    begin_structure(in, RFC9649_3_8_3, role_names[decoder.role].title);
    const bool complete = end_structure(in, read_parts(&decoder));
    resume(session, &outside);

    for (uint32_t i = 0; decoder.groups && i < decoder.num_prefix_groups; i++)
        release_prefix_code_group(session, &decoder.groups[i]);
    release(session, decoder.groups);
    release(session, decoder.entropy_image.image.pixels);
    release(session, decoder.color_cache);
    return complete;
}

/* RFC 9649 3.6.2.2: the largest distance code is 2^20, and the farthest neighbour is 7 rows up. */
static uint64_t history_size(uint32_t width)
{
    uint64_t size = 1 << 20;
    while (size < 8 + 7 * (uint64_t)width)
        size *= 2;
    return size;
}

bool read_argb_data(struct bit_reader *in, uint32_t width, uint32_t height, struct row_sink *sink)
{
    const uint64_t pixels = (uint64_t)width * height, size = history_size(width);
    uint32_t *history =
        sink ? allocate(in->session, pixels < size ? pixels : size, sizeof *history) : NULL;
    if (sink && !history)
        return stop_at_limit(in);
    const bool complete = read_image_data((struct image_decoder){.in = in,
                                                                 .role = ROLE_ARGB,
                                                                 .width = width,
                                                                 .height = height,
                                                                 .history = history,
                                                                 .history_mask = size - 1,
                                                                 .sink = sink});
    release(in->session, history);
    return complete;
}

bool read_subimage(struct bit_reader *in, enum image_role role, uint32_t width, uint32_t height,
                   bool keep, struct argb_image *image)
{
    *image = (struct argb_image){.width = width, .height = height};
    if (in->stopped)
        return false;
    if (keep)
        image->pixels = allocate(in->session, (uint64_t)width * height, sizeof *image->pixels);
    if (keep && !image->pixels)
        return stop_at_limit(in);
    return read_image_data((struct image_decoder){.in = in,
                                                  .role = role,
                                                  .width = width,
                                                  .height = height,
                                                  .history = image->pixels,
                                                  .history_mask = UINT64_MAX});
}

/* Copies and the cache hide what each block has been given, so the trace spells it out. */
static void trace_blocks(struct bit_reader *in, enum image_role role,
                         const struct argb_image *image)
{
    const bool modes = role == ROLE_PREDICTOR;
    trace_begin(in->session, PIXVET_TRACE_SYMBOLS, modes ? RFC9649_3_5_1 : RFC9649_3_7_2_2_1,
                NOWHERE, "blocks");
    for (size_t i = 0; i < (size_t)image->width * image->height && may_read_on(in, 1); i++)
        trace_number(in->session, PIXVET_TRACE_SYMBOLS, NOWHERE,
                     modes ? "prediction mode" : "meta prefix code",
                     modes ? (uint32_t)channel_of(image->pixels[i], GREEN)
                           : meta_prefix_code(image->pixels[i]));
    trace_end(in->session, PIXVET_TRACE_SYMBOLS);
}

/* RFC 9649 3.5.1, 3.5.2 and 3.7.2.2.1 share this layout. */
bool read_block_image(struct bit_reader *in, enum image_role role, const char *size_field,
                      uint32_t width, uint32_t height, bool keep, struct block_image *blocks)
{
    const bool traced = role != ROLE_COLOR && tracing(in->session, PIXVET_TRACE_SYMBOLS);
    blocks->size_bits = read_field(in, size_field, 3).value + 2;
    const uint32_t side = 1U << blocks->size_bits;
    if (!read_subimage(in, role, div_round_up(width, side), div_round_up(height, side),
                       keep || traced, &blocks->image))
        return false;
    if (traced)
        trace_blocks(in, role, &blocks->image);
    return true;
}
