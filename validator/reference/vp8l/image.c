#include "reference/vp8l/image.h"

#include <inttypes.h>

#include "core/budget.h"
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
    struct argb_image image;

    unsigned color_cache_code_bits; /* 0 without a cache */
    uint32_t *color_cache;
    struct block_image entropy_image; /* no pixels if one group serves the whole image */
    uint32_t num_prefix_groups;
    struct prefix_code_group *groups;

    size_t done; /* pixels so far; the next is at x, y */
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
    if (read_field(in, "meta prefix codes present", 1).value) {
        if (!read_block_image(in, ROLE_ENTROPY, "prefix_bits - 2", decoder->image.width,
                              decoder->image.height, &decoder->entropy_image))
            return false;
        const struct argb_image *entropy = &decoder->entropy_image.image;
        for (size_t i = 0; i < (size_t)entropy->width * entropy->height; i++)
            if (meta_prefix_code(entropy->pixels[i]) >= decoder->num_prefix_groups)
                decoder->num_prefix_groups = meta_prefix_code(entropy->pixels[i]) + 1;
    }
    if (in->stopped)
        return false;
    return charge(in->session, LIMIT_PREFIX_GROUPS, decoder->num_prefix_groups) ||
           stop_at_limit(in);
}

/* RFC 9649 3.8.3: the groups follow one another, in the order of their numbers. */
static bool read_prefix_code_groups(struct image_decoder *decoder)
{
    struct bit_reader *in = decoder->in;
    decoder->groups =
        allocate_zeroed(in->session, decoder->num_prefix_groups, sizeof *decoder->groups);
    if (!decoder->groups)
        return stop_at_limit(in);
    for (uint32_t i = 0; i < decoder->num_prefix_groups; i++)
        if (!read_prefix_code_group(in, color_cache_size(decoder), &decoder->groups[i]))
            return false;
    return true;
}

/* RFC 9649 3.7.2.2.2: the group of the block in which the next pixel lies. */
static const struct prefix_code_group *current_group(const struct image_decoder *decoder)
{
    if (!decoder->entropy_image.image.pixels)
        return &decoder->groups[0];
    return &decoder->groups[meta_prefix_code(
        block_at(&decoder->entropy_image, decoder->x, decoder->y))];
}

static void enter_pixel_context(const struct image_decoder *decoder)
{
    decoder->in->session->context.row = decoder->y;
    decoder->in->session->context.column = decoder->x;
}

/* RFC 9649 3.5.1: green holds one of 14 modes. One symbol can give a wrong one to many blocks. */
static void check_prediction_mode(struct image_decoder *decoder, uint32_t argb, struct position at)
{
    const int mode = channel_of(argb, GREEN);
    if (mode <= 13 || decoder->mode_reported[mode])
        return;
    decoder->mode_reported[mode] = true;
    enter_pixel_context(decoder);
    remark(decoder->in, RULE_VP8L_PREDICTOR_MODE, at,
           "a block has prediction mode %d; it must be 0 to 13", mode);
}

/* RFC 9649 3.6.2.3: every pixel enters the cache, also one that has just come from it. */
static inline void put_pixel(struct image_decoder *decoder, uint32_t argb, struct position at)
{
    if (decoder->role == ROLE_PREDICTOR)
        check_prediction_mode(decoder, argb, at);
    if (decoder->color_cache) {
        const uint32_t hash = VP8L_COLOR_CACHE_MULTIPLIER * argb;
        decoder->color_cache[hash >> (32 - decoder->color_cache_code_bits)] = argb;
    }
    decoder->image.pixels[decoder->done++] = argb;
    if (++decoder->x == decoder->image.width) {
        decoder->x = 0;
        decoder->y++;
    }
}

/* RFC 9649 3.6.2.1: green has been read; red, blue and alpha follow. */
static void read_literal(struct image_decoder *decoder, const struct prefix_code_group *group,
                         struct field green)
{
    struct bit_reader *in = decoder->in;
    const uint32_t red = read_vp8l_symbol(in, "red", &group->red).value;
    const uint32_t blue = read_vp8l_symbol(in, "blue", &group->blue).value;
    const uint32_t alpha = read_vp8l_symbol(in, "alpha", &group->alpha).value;
    if (!in->stopped)
        put_pixel(decoder, alpha << ALPHA | red << RED | green.value << GREEN | blue << BLUE,
                  green.at);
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

/* RFC 9649 3.6.2.2. A copy may overlap the pixels that it produces. */
static bool read_backward_reference(struct image_decoder *decoder,
                                    const struct prefix_code_group *group, struct field symbol)
{
    struct bit_reader *in = decoder->in;
    const uint32_t length = read_lz77_value(in, "length extra bits", symbol.value - VP8L_LITERALS);
    const uint32_t prefix = read_vp8l_symbol(in, "distance prefix code", &group->distance).value;
    const uint32_t distance_code = read_lz77_value(in, "distance extra bits", prefix);
    if (in->stopped)
        return false;

    const uint64_t distance = distance_of(distance_code, decoder->image.width);
    const size_t left = (size_t)decoder->image.width * decoder->image.height - decoder->done;
    if (distance > decoder->done)
        return violation(in, RULE_VP8L_COPY_BEFORE_START, symbol.at,
                         "a copy has distance %" PRIu64 " after only %zu pixel%s", distance,
                         decoder->done, plural(decoder->done));
    if (length > left)
        return violation(in, RULE_VP8L_COPY_PAST_END, symbol.at,
                         "a copy has length %u with only %zu pixel%s left", length, left,
                         plural(left));
    for (uint32_t i = 0; i < length; i++)
        put_pixel(decoder, decoder->image.pixels[decoder->done - distance], symbol.at);
    return true;
}

/* RFC 9649 3.7.2.3: the green code's symbol S is a literal, a length, or a cache index. */
static bool read_pixels(struct image_decoder *decoder)
{
    enum {
        FIRST_CACHE_SYMBOL = VP8L_LITERALS + VP8L_LENGTH_PREFIXES
    };
    struct bit_reader *in = decoder->in;
    while (decoder->y < decoder->image.height) {
        enter_pixel_context(decoder);
        const struct prefix_code_group *group = current_group(decoder);
        const struct field s = read_vp8l_symbol(in, "green, length or cache symbol", &group->green);
        if (in->stopped)
            return false;
        if (s.value < VP8L_LITERALS)
            read_literal(decoder, group, s);
        else if (s.value < FIRST_CACHE_SYMBOL)
            read_backward_reference(decoder, group, s);
        else if (decoder->color_cache) /* always: only a cache gives the alphabet such symbols */
            put_pixel(decoder, decoder->color_cache[s.value - FIRST_CACHE_SYMBOL], s.at);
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

uint32_t read_image_data(struct bit_reader *in, enum image_role role,
                         const struct argb_image *image)
{
    struct session *session = in->session;
    struct image_decoder decoder = {
        .in = in, .role = role, .image = *image, .num_prefix_groups = 1};
    const struct context outer_context = session->context;

    session->context.image = role_names[role].key;
    begin_structure(in, RFC9649_3_8_3, role_names[role].title);
    end_structure(in, read_parts(&decoder));
    session->context = outer_context;

    for (uint32_t i = 0; decoder.groups && i < decoder.num_prefix_groups; i++)
        release_prefix_code_group(session, &decoder.groups[i]);
    release(session, decoder.groups);
    release(session, decoder.entropy_image.image.pixels);
    release(session, decoder.color_cache);
    return decoder.y;
}

bool read_subimage(struct bit_reader *in, enum image_role role, uint32_t width, uint32_t height,
                   struct argb_image *image)
{
    if (in->stopped)
        return false;
    *image = (struct argb_image){.width = width, .height = height};
    image->pixels = allocate(in->session, (uint64_t)width * height, sizeof *image->pixels);
    if (!image->pixels)
        return stop_at_limit(in);
    return read_image_data(in, role, image) == height;
}

/* RFC 9649 3.5.1, 3.5.2 and 3.7.2.2.1 share this layout. */
bool read_block_image(struct bit_reader *in, enum image_role role, const char *size_field,
                      uint32_t width, uint32_t height, struct block_image *blocks)
{
    blocks->size_bits = read_field(in, size_field, 3).value + 2;
    const uint32_t side = 1U << blocks->size_bits;
    return read_subimage(in, role, div_round_up(width, side), div_round_up(height, side),
                         &blocks->image);
}
