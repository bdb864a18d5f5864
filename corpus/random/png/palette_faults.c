/* PLTE and sPLT, and the chunks whose meaning depends on the colour type: tRNS, bKGD and hIST. */
#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/image_data.h"

enum {
    MOST_ENTRIES = 256
};

static bool add_noise_chunk(struct draft *draft, const char *type, size_t size, enum png_zone zone)
{
    struct chunk *chunk = outline_chunk(type, noise_buf(draft->pool, size, draft->bulk));
    return expect_at_type(draft, insert_in_zone(draft, chunk, zone));
}

static bool add_palette(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_noise_chunk(draft, "PLTE", (size_t)3 * roll_between(draft->dice, 1, MOST_ENTRIES),
                           ZONE_BEFORE_IDAT);
}

static bool spoil_palette_length(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    const uint32_t spare = roll(dice, 3);
    const uint32_t entries =
        spare ? roll_between(dice, 0, MOST_ENTRIES) : roll_outside(dice, 1, MOST_ENTRIES, 300);
    if (main_raster(draft)->type == RASTER_INDEXED)
        lose_all(draft);
    return force_length(draft, chunk, 3 * entries + spare);
}

static bool outgrow_depth(struct draft *draft, struct chunk *chunk)
{
    const uint32_t most = 1U << main_raster(draft)->depth;
    return force_length(draft, chunk,
                        (size_t)3 * roll_between(draft->dice, most + 1, MOST_ENTRIES));
}

static bool add_transparency(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const size_t size = (size_t)2 * color_sample_count(main_raster(draft));
    struct chunk *chunk = outline_chunk("tRNS", buf_new(draft->pool));
    /* A decoder that heeds it would make the first pixel clear. */
    for (size_t i = 0; i < size / 2; i++)
        put_be16(chunk->data, main_raster(draft)->samples[i]);
    return expect_at_type(draft, insert_in_zone(draft, chunk, ZONE_PLTE_TO_IDAT));
}

static bool spoil_key_length(struct draft *draft, struct chunk *chunk)
{
    main_raster(draft)->keyed = false;
    return spoil_length(draft, chunk);
}

/* The values that have an entry still count, unless there are more than any palette has. */
static bool outgrow_palette(struct draft *draft, struct chunk *chunk)
{
    struct raster *raster = main_raster(draft);
    const uint32_t length = roll_between(draft->dice, raster->palette_size + 1, MOST_ENTRIES + 1);
    raster->alpha_count = raster->palette_size;
    chunk->data = trns_content(draft);
    if (length > MOST_ENTRIES)
        raster->alpha_count = 0;
    return force_length(draft, chunk, length);
}

static bool empty_transparency(struct draft *draft, struct chunk *chunk)
{
    main_raster(draft)->alpha_count = 0;
    return force_length(draft, chunk, 0);
}

/* Several samples with such bits are one finding. */
static bool set_high_bits(struct draft *draft, struct chunk *chunk)
{
    const unsigned depth = main_raster(draft)->depth;
    const size_t first = (size_t)2 * roll(draft->dice, (uint32_t)chunk->data->size / 2);
    for (size_t at = first; at < chunk->data->size; at += 2) {
        const uint32_t high = roll_between(draft->dice, at == first, 0xffffU >> depth);
        buf_set_be(chunk->data, at, 2, buf_be(chunk->data, at, 2) | high << depth);
    }
    mention(draft, sample_name(main_raster(draft), first / 2));
    mention_number(draft, (1U << depth) - 1);
    return expect_in_data(draft, chunk, first, 0);
}

static bool spoil_background_index(struct draft *draft, struct chunk *chunk)
{
    const unsigned size = main_raster(draft)->palette_size;
    chunk->data->data[0] = (uint8_t)roll_between(draft->dice, size, MOST_ENTRIES - 1);
    return size < MOST_ENTRIES && expect_in_data(draft, chunk, 0, 0);
}

static bool add_histogram(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_noise_chunk(draft, "hIST", (size_t)2 * roll_between(draft->dice, 1, MOST_ENTRIES),
                           ZONE_BEFORE_IDAT);
}

static uint16_t *any_sample(struct draft *draft, const struct raster *raster)
{
    return raster->samples + roll_between(draft->dice, 0, raster->width * raster->height - 1);
}

static bool clear_frequency(struct draft *draft, struct chunk *chunk)
{
    const size_t at = (size_t)2 * *any_sample(draft, main_raster(draft));
    buf_set_be(chunk->data, at, 2, 0);
    return expect_in_data(draft, chunk, at, 0);
}

static bool index_past_palette(struct draft *draft, struct chunk *chunk)
{
    const struct raster *raster = chunk->image->raster;
    const uint32_t most = (1U << raster->depth) - 1,
                   index = roll_between(draft->dice, raster->palette_size, most);
    if (index > most)
        return false;
    *any_sample(draft, raster) = (uint16_t)index;
    replace_image_data(draft, chunk->image,
                       png_image_stream(draft, chunk->image, SCANLINES_SOUND, ZLIB_SOUND));
    return true;
}

static size_t entry_size(const struct chunk *splt)
{
    return splt->data->data[after_keyword(splt)] / 2U + 2;
}

static bool spoil_suggestion_length(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    if (chance(dice, 2))
        return force_length(draft, chunk, roll_between(dice, 0, (uint32_t)after_keyword(chunk)));
    return force_length(draft, chunk,
                        chunk->data->size + roll_between(dice, 1, (uint32_t)entry_size(chunk) - 1));
}

static bool repeat_suggestion(struct draft *draft, struct chunk *chunk)
{
    const size_t last = outline_index(outline_first(&draft->chunks, "IDAT"));
    return expect_in_data(
        draft, insert_png_chunk(draft, outline_copy(chunk), outline_index(chunk) + 1, last), 0, 0);
}

static bool spoil_suggestion_depth(struct draft *draft, struct chunk *chunk)
{
    const uint32_t depth = roll_near_power(draft->dice, 256) % 256;
    chunk->data->data[after_keyword(chunk)] = (uint8_t)depth;
    return depth != 8 && depth != 16 && expect_in_data(draft, chunk, after_keyword(chunk), 0);
}

static bool raise_frequency(struct draft *draft, struct chunk *chunk)
{
    const size_t size = entry_size(chunk), first = after_keyword(chunk) + 1;
    const uint32_t count = (uint32_t)((chunk->data->size - first) / size);
    if (count < 2)
        return false;
    const size_t at = first + size * roll_between(draft->dice, 2, count) - 2;
    const uint32_t before = buf_be(chunk->data, at - size, 2);
    buf_set_be(chunk->data, at, 2, roll_between(draft->dice, before + 1, 0xffff));
    return before < 0xffff && expect_in_data(draft, chunk, at, 0);
}

#define HAS_COLOR "!grey !grey-alpha"
#define MAY_HAVE_KEY "!indexed !grey-alpha !rgba"

static const struct fault rows[] = {
    AN_ERROR("png/plte-forbidden", add_palette, NULL, .features = "!rgb !indexed !rgba"),
    AN_ERROR("png/plte-length", spoil_palette_length, "PLTE", .features = HAS_COLOR),
    AN_ERROR("png/plte-exceeds-depth", outgrow_depth, "PLTE", .features = "indexed !depth-8 !hIST"),
    AN_ERROR("png/palette-index", index_past_palette, "IDAT", .features = "indexed"),
    AN_ERROR("png/palette-index", index_past_palette, "fdAT", .features = "indexed animated"),

    AN_ERROR("png/trns-forbidden", add_transparency, NULL, .features = "!grey !rgb !indexed"),
    AN_ERROR("png/trns-length", spoil_key_length, "tRNS", .features = MAY_HAVE_KEY),
    AN_ERROR("png/trns-length", outgrow_palette, "tRNS", .features = "indexed"),
    A_WARNING("png/trns-empty", empty_transparency, "tRNS", .features = "indexed"),
    A_WARNING("png/trns-high-bits", set_high_bits, "tRNS", .features = MAY_HAVE_KEY " !depth-16"),
    AN_ERROR("png/bkgd-length", spoil_length, "bKGD"),
    AN_ERROR("png/bkgd-index", spoil_background_index, "bKGD", .features = "indexed"),
    A_WARNING("png/bkgd-high-bits", set_high_bits, "bKGD", .features = "!indexed !depth-16"),
    AN_ERROR("png/hist-without-plte", add_histogram, NULL, .features = "!indexed !PLTE"),
    AN_ERROR("png/hist-length", spoil_length, "hIST", .features = HAS_COLOR " PLTE"),
    AN_ERROR("png/hist-zero", clear_frequency, "hIST", .features = "indexed"),

    AN_ERROR("png/splt-layout", spoil_suggestion_length, "sPLT"),
    AN_ERROR("png/splt-name", spoil_keyword, "sPLT"),
    AN_ERROR("png/splt-name-repeated", repeat_suggestion, "sPLT"),
    AN_ERROR("png/splt-depth", spoil_suggestion_depth, "sPLT"),
    AN_ERROR("png/splt-order", raise_frequency, "sPLT"),
};

FAULT_TABLE(png_palette_faults, rows);
