#include "corpus/random/png/image_data.h"

#include <string.h>

#include "corpus/random/canvas.h"
#include "corpus/random/texture.h"

enum {
    LARGEST_WINDOW = 32768,
    MOST_DATA_CHUNKS = 5000,
};

static size_t scanline_size(const struct raster *raster, uint32_t width)
{
    return 1 + ((size_t)width * raster_channels(raster) * raster->depth + 7) / 8;
}

static void choose_palette(struct draft *draft, struct raster *raster, bool is_binary)
{
    struct dice *dice = draft->dice;
    raster->palette_size =
        roll_between(dice, 1, raster->type == RASTER_INDEXED ? 1U << raster->depth : 256);
    for (unsigned i = 0; i < raster->palette_size; i++) {
        for (unsigned channel = 0; channel < 3; channel++)
            raster->palette[i][channel] = (uint8_t)roll(draft->bulk, 256);
        raster->palette[i][3] =
            (uint8_t)(is_binary ? 255 * roll(draft->bulk, 2) : roll_between(draft->bulk, 0, 255));
    }
    if (raster->type == RASTER_INDEXED && wants_chunk(draft, "tRNS", "tRNS"))
        raster->alpha_count = roll_between(dice, 1, raster->palette_size);
}

/* Some pixels get the transparent colour, and others one that differs from it in a single bit. */
static void scatter_key(struct raster *raster, struct dice *dice)
{
    const unsigned channels = raster_channels(raster);
    const size_t pixels = (size_t)raster->width * raster->height;
    for (size_t at = roll(dice, 4); at < pixels; at += 1 + roll(dice, 16)) {
        uint16_t *samples =
            memcpy(raster->samples + at * channels, raster->key, channels * sizeof *samples);
        const uint32_t bit = roll(dice, 2 * channels * raster->depth);
        if (bit < channels * raster->depth)
            samples[bit / raster->depth] ^= (uint16_t)(1U << bit % raster->depth);
    }
}

static void paint_raster(struct draft *draft, struct image *image, const struct raster *model)
{
    struct raster *raster = image->raster = pool_take(draft->pool, 1, sizeof *raster);
    const unsigned channels = raster_channels(model);
    const size_t count = (size_t)image->width * image->height * channels;
    const uint32_t range = model->type == RASTER_INDEXED ? model->palette_size : 1U << model->depth;
    *raster = *model;
    raster->width = image->width;
    raster->height = image->height;
    raster->samples = pool_take(draft->pool, count, sizeof *raster->samples);

    const uint32_t period = least_of(
        image->height / 2, (uint32_t)(LARGEST_WINDOW / scanline_size(raster, image->width)));
    if (period && !raster->interlaced && swarm_seldom_uses(draft->swarm, "deflate-far-copies", 2))
        image->period = period;
    fill_texture(&(struct texture){raster->samples, image->width, image->height, channels, range,
                                   image->period},
                 draft->bulk);
    if (raster->keyed)
        scatter_key(raster, draft->bulk);
    if (channels % 2 == 0 && needs_exact_blend(draft, image))
        for (size_t at = channels - 1; at < count; at += channels)
            raster->samples[at] = (uint16_t)(raster->samples[at] % 2 * (range - 1));
}

void paint_rasters(struct draft *draft, struct raster_format format)
{
    struct raster model = {.pool = draft->pool, .type = format.type, .depth = format.depth};
    model.interlaced = swarm_uses(draft->swarm, "interlaced");
    bool is_binary = false;
    for (size_t i = 0; i < draft->image_count; i++)
        is_binary |= needs_exact_blend(draft, &draft->images[i]);
    if (format.type == RASTER_INDEXED ||
        (format.type & RASTER_RGB && wants_chunk(draft, "PLTE", "PLTE")))
        choose_palette(draft, &model, is_binary);
    if (format.type == RASTER_GREY || format.type == RASTER_RGB)
        model.keyed = wants_chunk(draft, "tRNS", "tRNS");
    for (unsigned i = 0; model.keyed && i < raster_channels(&model); i++)
        model.key[i] = (uint16_t)roll_between(draft->dice, 0, (1U << format.depth) - 1);
    for (size_t i = 0; i < draft->image_count; i++)
        paint_raster(draft, &draft->images[i], &model);
}

/* PNG 8.1: how many of the first `length` columns or rows a pass has. */
static uint32_t pass_length(uint32_t length, uint32_t start, uint32_t step)
{
    return (length + step - 1 - start) / step;
}

static void note_filters(struct draft *draft, const struct raster *raster, const struct buf *data)
{
    static const char *const names[] = {"filter-none", "filter-sub", "filter-up", "filter-average",
                                        "filter-paeth"};
    /* The first row stands for an image that is not interlaced. */
    static const struct {
        uint8_t x, x_step, y, y_step;
    } passes[] = {{0, 1, 0, 1}, {0, 8, 0, 8}, {4, 8, 0, 8}, {0, 4, 4, 8},
                  {2, 4, 0, 4}, {0, 2, 2, 4}, {1, 2, 0, 2}, {0, 1, 1, 2}};
    bool used[256] = {false};
    size_t at = 0;
    for (unsigned i = raster->interlaced; i < (raster->interlaced ? COUNT_OF(passes) : 1); i++) {
        const uint32_t width = pass_length(raster->width, passes[i].x, passes[i].x_step);
        uint32_t rows = width ? pass_length(raster->height, passes[i].y, passes[i].y_step) : 0;
        for (; rows && at < data->size; rows--, at += scanline_size(raster, width))
            used[data->data[at]] = true;
    }
    for (size_t type = 0; type < COUNT_OF(names); type++)
        if (used[type])
            swarm_note(draft->swarm, names[type]);
}

struct buf *png_image_stream(struct draft *draft, const struct image *image,
                             enum scanline_fault scanline_fault, enum zlib_fault zlib_fault)
{
    struct dice *dice = draft->dice;
    const struct raster *raster = image->raster;
    const size_t line_size = scanline_size(raster, raster->width);
    struct scanline_options options = {.fault = scanline_fault, .dice = draft->bulk};
    options.filter = image->period || chance(dice, 2) ? roll(dice, FILTERS_IN_TURN) : FILTERS_ANY;
    if (draft->row_bytes) /* Such files are few, so each must try several. */
        options.filter = FILTERS_ANY;
    if (raster->depth < 8 && swarm_uses(draft->swarm, "padding-bits"))
        options.padding = roll(dice, 256);
    if (scanline_fault != SCANLINES_SOUND) {
        const bool is_cut = scanline_fault == SCANLINE_FAULT_TRUNCATED;
        options.variant = roll_between(dice, 0, is_cut ? (uint32_t)line_size - 1 : 250);
        options.fault_line = roll_between(dice, 0, raster->height * (1U + raster->interlaced) - 1);
    }
    const struct buf *data = raster_scanlines(raster, &options);
    note_filters(draft, raster, data);
    if (data->size > LARGEST_WINDOW)
        swarm_note(draft->swarm, "data-over-32768");
    return random_zlib(draft, data, image->period * line_size, zlib_fault);
}

void insert_image_data(struct draft *draft, size_t index, struct image *image,
                       const struct buf *stream)
{
    struct dice *dice = draft->dice;
    const bool is_still = image == draft->images;
    const uint32_t size = (uint32_t)stream->size;
    uint32_t piece = size;
    if (size > 1 && swarm_uses(draft->swarm, "data-chunks"))
        piece = swarm_demands(draft->swarm, "data-chunks-over-255") || chance(dice, 24)
                    ? size / MOST_DATA_CHUNKS + 1
                    : roll_between(dice, size / 6 + 1, size - 1);
    const bool has_empty_ones = chance(dice, 2) && swarm_uses(draft->swarm, "data-chunk-empty");

    size_t count = 0;
    for (uint32_t at = 0;
         !count || at < size || (has_empty_ones && !stream->marks && chance(dice, 3)); count++) {
        const bool is_empty = has_empty_ones && (count ? chance(draft->bulk, 3) : chance(dice, 2));
        const uint32_t length = is_empty ? 0 : least_of(piece, size - at);
        struct buf *data = buf_new(draft->pool);
        put_fill(data, 0, is_still ? 0 : SEQUENCE_NUMBER_SIZE);
        put_slice(data, stream, at, length);
        at += length;
        outline_insert(&draft->chunks, index++, outline_chunk(is_still ? "IDAT" : "fdAT", data))
            ->image = image;
    }
    if (count > 255)
        swarm_note(draft->swarm, "data-chunks-over-255");
}

bool holds_png_pixels(const struct chunk *chunk)
{
    return is_of_type(chunk, "IDAT") || is_of_type(chunk, "fdAT");
}

void replace_image_data(struct draft *draft, struct image *image, struct buf *stream)
{
    size_t first = 0;
    for (size_t i = draft->chunks.count; i--;) {
        struct chunk *chunk = draft->chunks.at[i];
        if (chunk->image == image && holds_png_pixels(chunk)) {
            outline_remove(chunk);
            first = i;
        }
    }
    place_marks(stream, image);
    insert_image_data(draft, first, image, stream);
    number_frame_chunks(draft);
    if (!stream_survives(stream))
        lose_image(draft, image);
}

void number_frame_chunks(struct draft *draft)
{
    uint32_t number = 0;
    for (size_t i = 0; i < draft->chunks.count; i++) {
        struct chunk *chunk = draft->chunks.at[i];
        if (is_of_type(chunk, "fcTL") || is_of_type(chunk, "fdAT"))
            buf_set_be(chunk->data, 0, SEQUENCE_NUMBER_SIZE, number++);
    }
}
