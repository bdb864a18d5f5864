/* Pass extraction, serialization and filtering. */
#include "png_writer.h"

#include <stdlib.h>

/* 8.1. Passes are read off the pattern, not from a table of steps such as decoders use. */
static const char adam7[8][9] = {"16462646", "77777777", "56565656", "77777777",
                                 "36463646", "77777777", "56565656", "77777777"};

struct scanline {
    struct buf *bytes; /* Not yet filtered. */
    int64_t pass, row;
    const struct scanline *prior;
    struct scanline *next;
    size_t first_pixel;
};

static void locate(struct mark *mark, const struct scanline *line)
{
    mark->pass = line->pass;
    mark->row = line->row;
}

/* 7.2: samples of less than a byte fill it from the top. */
static void pack(struct buf *out, uint64_t bit, unsigned value, unsigned count)
{
    if (count == 16)
        put_be16(out, value);
    else if (bit % 8 == 0)
        put_u8(out, value << (8 - count));
    else
        out->data[out->size - 1] |= (uint8_t)(value << (8 - bit % 8 - count));
}

/* Takes the pixels of image row y that belong to the line's pass. */
static void serialize(struct scanline *line, const struct raster *raster, uint32_t y,
                      unsigned padding)
{
    const unsigned channels = raster_channels(raster);
    uint64_t bit = 0;
    int64_t column = -1;
    for (uint32_t x = 0; x < raster->width; x++) {
        if (raster->interlaced && adam7[y % 8][x % 8] - '0' != line->pass)
            continue;
        if (++column == 0)
            line->first_pixel = (size_t)y * raster->width + x;
        const uint16_t *samples = raster->samples + ((size_t)y * raster->width + x) * channels;
        if (raster->type == RASTER_INDEXED && *samples >= raster->palette_size) {
            struct mark *mark = expect_error_at(line->bytes, (int64_t)bit / 8, "png/palette-index");
            locate(mark, line);
            mark->column = column;
        }
        for (unsigned i = 0; i < channels; i++, bit += raster->depth)
            pack(line->bytes, bit, samples[i], raster->depth);
    }
    const unsigned spare = (unsigned)(-bit % 8);
    if (spare)
        pack(line->bytes, bit, padding & ((1U << spare) - 1), spare);
}

static struct scanline *extract(const struct raster *raster, unsigned padding, size_t *count)
{
    struct scanline *first = NULL, **link = &first;
    for (int pass = 1; pass <= (raster->interlaced ? 7 : 1); pass++) {
        const struct scanline *prior = NULL;
        for (uint32_t y = 0; y < raster->height; y++) {
            struct scanline *line = pool_take(raster->pool, 1, sizeof *line);
            *line = (struct scanline){buf_new(raster->pool),
                                      raster->interlaced ? pass : UNSTATED,
                                      prior ? prior->row + 1 : 0,
                                      prior,
                                      NULL,
                                      0};
            serialize(line, raster, y, padding);
            if (!line->bytes->size)
                continue;
            prior = *link = line;
            link = &line->next;
            ++*count;
        }
    }
    return first;
}

/* 9.2 and 9.4, for the bytes to the left (a), above (b) and above left (c). */
static int predict(unsigned type, int a, int b, int c)
{
    const int from_a = abs(b - c), from_b = abs(a - c), from_c = abs(a + b - 2 * c);
    const int paeth = from_a <= from_b && from_a <= from_c ? a : from_b <= from_c ? b : c;
    const int prediction[5] = {0, a, b, (a + b) / 2, paeth};
    return type < 5 ? prediction[type] : 0;
}

static void put_filtered(struct buf *out, const struct scanline *line, unsigned type, size_t step)
{
    const uint8_t *bytes = line->bytes->data;
    const uint8_t *above = line->prior ? line->prior->bytes->data : NULL;
    put_u8(out, type);
    for (size_t i = 0; i < line->bytes->size; i++) {
        const int a = i >= step ? bytes[i - step] : 0, b = above ? above[i] : 0;
        const int c = above && i >= step ? above[i - step] : 0;
        gather_marks(out, line->bytes, i, i + 1);
        put_u8(out, (unsigned)(bytes[i] - predict(type, a, b, c)));
    }
}

struct buf *raster_scanlines(const struct raster *raster, const struct scanline_options *options)
{
    const struct scanline_options plain = {0};
    if (!options)
        options = &plain;
    const size_t step = (raster_channels(raster) * raster->depth + 7) / 8;
    struct buf *out = buf_new(raster->pool);
    size_t count = 0;
    const struct scanline *line = extract(raster, options->padding, &count);
    for (size_t index = 0; index < count; index++, line = line->next) {
        const bool faulty = index == options->fault_line % count;
        const size_t start = out->size;
        unsigned type =
            options->pixel_filters ? options->pixel_filters[line->first_pixel] : options->filter;
        if (type >= FILTERS_IN_TURN)
            type = type == FILTERS_ANY ? roll(options->dice, 5) : (unsigned)(index % 5);
        if (faulty && options->fault == SCANLINE_FAULT_FILTER_TYPE) {
            type = 5 + options->variant % 251;
            locate(expect_error(out, "png/filter-type"), line);
        }
        put_filtered(out, line, type, step);
        if (faulty && options->fault == SCANLINE_FAULT_TRUNCATED) {
            buf_truncate(out, start + options->variant % (out->size - start));
            locate(expect_error(out, "png/pass-truncated"), line);
            break;
        }
    }
    if (options->fault == SCANLINE_FAULT_SURPLUS) {
        expect_error(out, "png/surplus-data");
        put_fill(out, 0, 1 + options->variant % 1024);
    }
    return out;
}
