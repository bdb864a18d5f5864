/* The ways to code a drafted image. Within each kind, the plainest and smallest come first. */
#include "draft_image.h"

#include "corpus/writers/alph_writer.h"
#include "corpus/writers/vp8/writer.h"
#include "corpus/writers/zlib_writer.h"

#include <zlib.h>

enum {
    ROLLED_CODINGS = 8,
    VARIANTS = 3, /* Of each fault. */
};

/* ---- PNG ---- */

/* After zlib's own best. */
static const struct zlib_options zlib_codings[] = {
    {.kind = BLOCK_FIXED},
    {.kind = BLOCK_STORED},
    {.kind = BLOCK_DYNAMIC},
    {.kind = BLOCK_DYNAMIC, .repeats = REPEATS_PREFER_16, .literal_codes = 286},
    {.kind = BLOCK_DYNAMIC, .repeats = REPEATS_NONE, .literals_only = true},
    {.kind = BLOCK_DYNAMIC, .shape = SHAPE_DEEP},
    {.kind = BLOCK_DYNAMIC, .shape = SHAPE_FULL, .literal_codes = 286, .distance_codes = 30},
    {.kind = BLOCK_FIXED, .window_bits = 8},
};

enum {
    FIRST_ROLLED_ZLIB = 1 + COUNT_OF(zlib_codings),
    SOUND_PNG_CODINGS = FIRST_ROLLED_ZLIB + ROLLED_CODINGS,
    SCANLINE_FAULTS = SCANLINE_FAULT_COUNT - 1,
    PNG_CODINGS = SOUND_PNG_CODINGS + VARIANTS * (SCANLINE_FAULTS + ZLIB_FAULT_COUNT - 1),
};

static struct buf *scanlines_of(struct pool *pool, const struct draft_image *image,
                                struct scanline_options options)
{
    /* With a full palette no index is marked as faulty, which would only cost time. */
    struct raster raster = {pool,
                            image->width,
                            image->height,
                            image->format.type,
                            image->format.depth,
                            image->interlaced,
                            .palette_size = 256};
    const size_t channels = raster_channels(&raster);
    raster.samples = pool_take(pool, cell_count(image), channels * sizeof *raster.samples);
    uint8_t *filters = pool_take(pool, cell_count(image), 1);
    for (size_t i = 0; i < cell_count(image); i++) {
        filters[i] = image->cells[i].mode;
        for (size_t channel = 0; channel < channels; channel++)
            raster.samples[i * channels + channel] =
                (uint16_t)(image->cells[i].samples[channel] & ((1U << raster.depth) - 1));
    }
    options.pixel_filters = filters;
    return raster_scanlines(&raster, &options);
}

static struct byte_run write_png(struct pool *pool, const struct draft_image *image)
{
    const unsigned coding = image->coding;
    struct dice dice = {.state = coding};
    struct scanline_options lines = {0};
    struct zlib_options options = {0};
    if (coding >= SOUND_PNG_CODINGS) {
        const unsigned fault = 1 + (coding - SOUND_PNG_CODINGS) / VARIANTS;
        lines.variant = options.variant = (coding - SOUND_PNG_CODINGS) % VARIANTS;
        lines.fault_line = image->height - 1;
        if (fault <= SCANLINE_FAULTS)
            lines.fault = (enum scanline_fault)fault;
        else
            options.fault = (enum zlib_fault)(fault - SCANLINE_FAULTS);
    } else if (coding >= FIRST_ROLLED_ZLIB) {
        options = zlib_any_options(&dice);
        lines.padding = roll(&dice, 256);
    } else if (coding) {
        options = zlib_codings[coding - 1];
    }
    const struct buf *data = scanlines_of(pool, image, lines);
    /* The last variant of a cut is within the checksum. */
    if (options.fault == ZLIB_FAULT_CUT && options.variant)
        options.variant = options.variant == 1 ? 3 : (unsigned)zlib_stream(data, NULL)->size - 2;
    if (!coding) {
        uLongf size = compressBound((uLong)data->size);
        uint8_t *stream = pool_take(pool, size, 1);
        if (compress2(stream, &size, data->data, (uLong)data->size, data->size < 1 << 18 ? 9 : 4) ==
            Z_OK)
            return (struct byte_run){stream, size};
    }
    return run_of(zlib_stream(data, &options));
}

/* ---- VP8L and ALPH ---- */

static const struct pixel_coding code_styles[] = {
    {.max_symbol = MAX_SYMBOL_ABSENT},
    {.max_symbol = MAX_SYMBOL_TIGHT},
    {.no_copies = true},
    {.simple = SIMPLE_NEVER},
    {.simple = SIMPLE_REVERSED},
    {.simple = SIMPLE_NEVER, .max_symbol = MAX_SYMBOL_ALPHABET, .repeats = REPEATS_PREFER_16},
    {.shape = SHAPE_DEEP},
};

enum {
    SOUND_LOSSLESS_CODINGS = COUNT_OF(code_styles) + ROLLED_CODINGS,
    LOSSLESS_CODINGS = SOUND_LOSSLESS_CODINGS + VARIANTS * (VP8L_FAULT_COUNT - 1),
};

/* Each block takes the element of its first pixel. */
static void choose_elements(struct pool *pool, const struct draft_image *image,
                            struct transform_plan *plan, unsigned bundle_bits)
{
    const size_t across = (size_t)1 << (plan->size_bits + bundle_bits),
                 down = (size_t)1 << plan->size_bits;
    uint32_t *elements =
        pool_take(pool, (image->width / across + 1) * (image->height / down + 1), sizeof *elements);
    plan->elements = elements;
    for (size_t y = 0; y < image->height; y += down) {
        for (size_t x = 0; x < image->width; x += across) {
            const struct cell *cell = &image->cells[y * image->width + x];
            const uint8_t *color = cell->color_element;
            elements[plan->element_count++] =
                plan->kind == PREDICTING ? (uint32_t)cell->mode << 8
                                         : (uint32_t)(color[2] << 16 | color[1] << 8 | color[0]);
        }
    }
}

static struct vp8l_options lossless_options(struct pool *pool, const struct draft_image *image,
                                            struct dice *dice)
{
    static const unsigned books[VARIANTS] = {DISTANCE_BOOK, RED_BOOK, GREEN_BOOK};
    const unsigned coding = image->coding;
    struct vp8l_options options = image->lossless;
    unsigned bundle_bits = 0;
    for (struct transform_plan *plan = options.transforms;
         plan < options.transforms + options.transform_count; plan++) {
        plan->size_bits = plan->size_bits ? plan->size_bits : 2;
        if (plan->kind == INDEXING)
            bundle_bits = plan->table_size <= 2   ? 3
                          : plan->table_size <= 4 ? 2
                                                  : plan->table_size <= 16;
        else if (plan->kind != SUBTRACTING_GREEN)
            choose_elements(pool, image, plan, bundle_bits);
    }
    const bool is_rolled = coding >= COUNT_OF(code_styles) && coding < SOUND_LOSSLESS_CODINGS;
    options.dice = is_rolled ? dice : NULL;
    for (unsigned role = 0; role < CODED_ROLES; role++) {
        options.coding[role] = code_styles[coding < COUNT_OF(code_styles) ? coding : 0];
        options.coding[role].cache_bits = image->lossless.coding[role].cache_bits;
        options.coding[role].roll_codes = is_rolled && coding % 2;
    }
    if (coding >= SOUND_LOSSLESS_CODINGS) {
        options.fault = (enum vp8l_fault)(1 + (coding - SOUND_LOSSLESS_CODINGS) / VARIANTS);
        options.variant = (coding - SOUND_LOSSLESS_CODINGS) % VARIANTS;
        options.fault_book = books[options.variant];
    }
    return options;
}

static struct byte_run write_lossless(struct pool *pool, const struct draft_image *image)
{
    struct picture *picture = picture_new(pool, image->width, image->height, 8);
    for (size_t i = 0; i < picture->size; i++)
        picture->rgba[i] = (uint8_t)image->cells[i / 4].samples[i % 4];
    struct dice dice = {.state = image->coding};
    const struct vp8l_options options = lossless_options(pool, image, &dice);
    if (image->kind == IMAGE_LOSSLESS)
        return run_of(vp8l_stream(picture, &options));
    const uint8_t header = image->alpha_header;
    struct buf *data = alph_data(
        picture, (struct alph_options){header >> 2 & 3U, .coding = header % 4 ? &options : NULL});
    data->data[0] = header;
    return run_of(data);
}

/* ---- VP8 ---- */

enum {
    /* Each finish but the usual one, for the first partition and for the second. */
    LOSSY_CODINGS = 1 + 2 * (FINISH_KINDS - 1),
    SOUND_LOSSY_CODINGS = 1 + 2 * FINISH_LONGEST,
};

static struct byte_run write_lossy(struct pool *pool, const struct draft_image *image)
{
    struct keyframe frame = *image->frame;
    frame.pool = pool;
    if (image->coding)
        frame.finishes[(image->coding - 1) % 2].kind = (enum finish_kind)((image->coding + 1) / 2);
    return run_of(keyframe_data(&frame));
}

/* ---- Any ---- */

struct byte_run draft_image_write(struct pool *pool, const struct draft_image *image)
{
    return (image->kind == IMAGE_PNG     ? write_png
            : image->kind == IMAGE_LOSSY ? write_lossy
                                         : write_lossless)(pool, image);
}

static bool is_raw_alpha(const struct draft_image *image)
{
    return image->kind == IMAGE_ALPHA && image->alpha_header % 4 == 0;
}

unsigned sound_coding_count(const struct draft_image *image)
{
    static const unsigned counts[] = {SOUND_PNG_CODINGS, SOUND_LOSSLESS_CODINGS,
                                      SOUND_LOSSLESS_CODINGS, SOUND_LOSSY_CODINGS};
    return is_raw_alpha(image) ? 1 : counts[image->kind];
}

unsigned coding_count(const struct draft_image *image)
{
    static const unsigned counts[] = {PNG_CODINGS, LOSSLESS_CODINGS, LOSSLESS_CODINGS,
                                      LOSSY_CODINGS};
    return is_raw_alpha(image) ? 1 : counts[image->kind];
}
