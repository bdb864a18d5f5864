/*
 * Besides reading the codes, this chooses how the pixel loop will decode them. The lengths tell
 * what the encoder saw: a symbol of length n turns up about once in 2^n.
 */
#include "fast/vp8l/group.h"

#include "fast/vp8l/lengths.h"

enum {
    DISTANCE_SYMBOLS = 40,
    CERTAIN = 1 << VP8L_MAX_LENGTH, /* the unit of likelihood */
    /*
     * Groups take turns every few pixels, so their tables compete for the first-level cache. A
     * table is made wider than NARROW_BITS only while more than RARE of its lookups would miss.
     */
    NARROW_BITS = 8,
    LONE_GROUP_BITS = 10, /* the least for a group that has no others to compete with */
    WIDE_BITS = VP8L_MAX_ROOT_BITS,
    RARE = CERTAIN / 16,
    FEW_PIXELS = 1024, /* too few to repay anything but narrow tables */
    /* Encoders stay far below this. Past it, tables become lists, which take under half the room.
     */
    GENEROUS_ENTRIES = 4 << 20,
};

/* How likely each length of a code is. */
struct spectrum {
    uint32_t of_length[WIDE_BITS + 1];
};

/* How likely the kinds of green symbol are. */
struct green_mix {
    uint32_t literals, hits;
};

static unsigned alphabet_size(enum vp8l_code code, unsigned cache_bits)
{
    if (code == VP8L_GREEN)
        return VP8L_FIRST_CACHE_SYMBOL + (cache_bits ? 1U << cache_bits : 0);
    return code == VP8L_DISTANCE ? DISTANCE_SYMBOLS : VP8L_LITERALS;
}

/* RFC 9649 3.6.2.2: the largest value of a prefix code's range. */
static uint32_t largest_value(unsigned prefix)
{
    return prefix < 4 ? prefix + 1 : (3 + (prefix & 1)) << ((prefix - 2) >> 1);
}

static struct spectrum spectrum_of(const struct vp8l_lengths *lengths)
{
    struct spectrum spectrum = {{0}};
    if (lengths->leaf_count == 1)
        spectrum.of_length[0] = CERTAIN;
    else
        for (unsigned length = 1; length <= WIDE_BITS; length++)
            spectrum.of_length[length] = lengths->histogram[length] * (CERTAIN >> length);
    return spectrum;
}

/* Of one code followed by another. Both are valid, so no product passes CERTAIN^2. */
static struct spectrum spectrum_of_pair(const struct spectrum *a, const struct spectrum *b)
{
    struct spectrum pair = {{0}};
    for (unsigned length = 0; length <= WIDE_BITS; length++) {
        for (unsigned first = 0; first <= length; first++)
            pair.of_length[length] += a->of_length[first] * b->of_length[length - first];
        pair.of_length[length] /= CERTAIN;
    }
    return pair;
}

static uint32_t likelihood_up_to(const struct spectrum *spectrum, unsigned bits)
{
    uint32_t sum = 0;
    for (unsigned length = 0; length <= bits; length++)
        sum += spectrum->of_length[length];
    return sum;
}

static unsigned table_bits(const struct spectrum *spectrum)
{
    unsigned bits = NARROW_BITS;
    while (bits < WIDE_BITS && likelihood_up_to(spectrum, bits) < CERTAIN - RARE)
        bits++;
    return bits;
}

static struct green_mix mix_of(const struct vp8l_lengths *greens)
{
    struct green_mix mix = {0, 0};
    for (unsigned i = 0; i < greens->leaf_count; i++) {
        const unsigned symbol = greens->leaves[i] >> 4;
        const uint32_t likelihood = (uint32_t)CERTAIN >> (greens->leaves[i] & 15);
        mix.literals += symbol < VP8L_LITERALS ? likelihood : 0;
        mix.hits += symbol >= VP8L_FIRST_CACHE_SYMBOL ? likelihood : 0;
    }
    return mix;
}

static void choose_shape(struct vp8l_group *group)
{
    const struct vp8l_table *tables = group->tables;
    group->shape = VP8L_SHAPE_ALL;
    group->fixed = 0;
    if (tables[VP8L_ALPHA].mask)
        return;
    group->shape = VP8L_SHAPE_COLOR;
    group->fixed = tables[VP8L_ALPHA].entries[0];
    if (tables[VP8L_RED].mask || tables[VP8L_BLUE].mask)
        return;
    group->shape = VP8L_SHAPE_GREEN;
    group->fixed |= (tables[VP8L_RED].entries[0] | tables[VP8L_BLUE].entries[0]) >> 8;
    const uint32_t green = tables[VP8L_GREEN].entries[0];
    if (tables[VP8L_GREEN].mask || green >> VP8L_GREEN_SHIFT >= VP8L_LITERALS)
        return;
    group->shape = VP8L_SHAPE_CONSTANT;
    group->fixed |= green >> 8;
}

/* Unknown bits count as zeros. The entries found so are right if both codes end before those. */
static void fill_pairs(const struct vp8l_group *group, unsigned bits, uint32_t *entries)
{
    const struct vp8l_table reds = group->tables[VP8L_RED], blues = group->tables[VP8L_BLUE];
    for (uint32_t i = 0; i < 1U << bits; i++) {
        const uint32_t red = vp8l_look_up(reds, i << SPENT_BITS);
        const uint32_t pair = red + vp8l_look_up(blues, i << SPENT_BITS >> (red & 15));
        entries[i] = (pair & 0xff) <= bits ? pair : VP8L_LINK;
    }
}

/* Builds the table of pairs if most pairs fit it and the group has the literals to repay it. */
static bool add_pairs(struct vp8l_decoder *decoder, struct vp8l_group *group,
                      const struct spectrum *spectra, struct green_mix mix, uint64_t pixel_count)
{
    const struct spectrum pair = spectrum_of_pair(&spectra[VP8L_RED], &spectra[VP8L_BLUE]);
    const unsigned bits = table_bits(&pair);
    const size_t size = (size_t)1 << bits;
    if (likelihood_up_to(&pair, bits) < CERTAIN - CERTAIN / 4 ||
        pixel_count * mix.literals / CERTAIN < 2 * size)
        return true;
    uint32_t *entries = vp8l_reserve(&decoder->arena, size, sizeof *entries);
    if (!entries)
        return false;
    decoder->table_entries += size;
    fill_pairs(group, bits, entries);
    group->pairs = (struct vp8l_table){entries, (size - 1) << SPENT_BITS};
    if (group->shape == VP8L_SHAPE_COLOR && mix.hits > CERTAIN / 4 && mix.literals > CERTAIN / 3)
        group->shape = VP8L_SHAPE_MIXED;
    return true;
}

static bool is_thrifty(const struct vp8l_decoder *decoder)
{
    return decoder->table_entries > GENEROUS_ENTRIES;
}

/* Validates the lengths just read, and builds their table unless `table` is NULL. */
static bool build_table(struct vp8l_decoder *decoder, enum vp8l_code code, unsigned root_limit,
                        struct vp8l_table *table)
{
    static const uint8_t shifts[VP8L_CODES] = {VP8L_GREEN_SHIFT, VP8L_RED_SHIFT, VP8L_BLUE_SHIFT,
                                               VP8L_ALPHA_SHIFT, VP8L_DISTANCE_SHIFT};
    struct vp8l_table_plan plan;
    if (!vp8l_plan_table(&decoder->lengths, root_limit, &plan))
        return false;
    if (!table)
        return true;
    const size_t list_count = vp8l_list_entry_count(&decoder->lengths);
    const bool as_list = is_thrifty(decoder) && list_count < plan.entry_count;
    uint32_t *entries =
        vp8l_reserve(&decoder->arena, as_list ? list_count : plan.entry_count, sizeof *entries);
    if (!entries)
        return false;
    *table = as_list ? vp8l_fill_list(&decoder->lengths, shifts[code], entries)
                     : vp8l_fill_table(&decoder->lengths, &plan, shifts[code], entries);
    decoder->table_entries += plan.entry_count;
    return true;
}

bool vp8l_read_group(struct vp8l_decoder *decoder, unsigned cache_bits, uint64_t pixel_count,
                     bool is_alone, struct vp8l_group *group)
{
    const struct vp8l_lengths *lengths = &decoder->lengths;
    const bool is_busy = pixel_count > FEW_PIXELS && !is_thrifty(decoder);
    struct spectrum spectra[VP8L_CODES];
    struct green_mix mix = {0, 0};
    for (enum vp8l_code code = 0; code < VP8L_CODES; code++) {
        if (!vp8l_read_lengths(decoder, alphabet_size(code, cache_bits)))
            return false;
        unsigned root_limit = NARROW_BITS;
        if (is_busy) {
            spectra[code] = spectrum_of(lengths);
            root_limit = table_bits(&spectra[code]);
            mix = code == VP8L_GREEN ? mix_of(lengths) : mix;
        }
        if (is_alone && root_limit < LONE_GROUP_BITS)
            root_limit = LONE_GROUP_BITS;
        if (!build_table(decoder, code, root_limit, pixel_count ? &group->tables[code] : NULL))
            return false;
    }
    /* The lengths are still the distance code's. */
    group->distance_limit = largest_value(lengths->leaves[lengths->leaf_count - 1] >> 4);
    if (pixel_count == 0)
        return true;

    static const uint32_t no_pair = VP8L_LINK;
    group->pairs = (struct vp8l_table){&no_pair, 0};
    choose_shape(group);
    const bool reads_pairs = group->shape == VP8L_SHAPE_COLOR || group->shape == VP8L_SHAPE_ALL;
    return !is_busy || !reads_pairs || add_pairs(decoder, group, spectra, mix, pixel_count);
}
