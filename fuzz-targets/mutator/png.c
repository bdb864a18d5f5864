#include "fuzz-targets/mutator/png.h"

#include <stdlib.h>
#include <string.h>

#include "constants.h"
#include "fuzz-targets/mutator/chunks.h"
#include "fuzz-targets/mutator/zlib_stream.h"

enum {
    IHDR_SIZE = 13,
    MOST_SCANLINE_BYTES = 1 << 19,
};

static bool is_image_data(const struct chunk *chunk)
{
    return chunk_is(chunk, "IDAT") || chunk_is(chunk, "fdAT");
}

static size_t past_nul(const struct blob *data, size_t at)
{
    while (at < data->size && data->data[at] != 0)
        at++;
    return at + 1;
}

/* Where the chunk's zlib stream starts; SIZE_MAX if it has none. */
static size_t stream_start(const struct chunk *chunk)
{
    if (is_image_data(chunk))
        return chunk_is(chunk, "fdAT") ? 4 : 0;
    const size_t keyword = past_nul(&chunk->data, 0);
    if (chunk_is(chunk, "zTXt") || chunk_is(chunk, "iCCP"))
        return keyword + 1;
    if (chunk_is(chunk, "iTXt") && number_at(whole(&chunk->data), keyword, 1, HIGH_FIRST))
        return past_nul(&chunk->data, past_nul(&chunk->data, keyword + 2));
    return SIZE_MAX;
}

/* Joins a run of image data chunks into its first, whose index it returns. */
static size_t join_run(struct chunks *chunks, size_t index)
{
    if (!is_image_data(&chunks->at[index]))
        return index;
    const char *type = chunk_is(&chunks->at[index], "IDAT") ? "IDAT" : "fdAT";
    while (index > 0 && chunk_is(&chunks->at[index - 1], type))
        index--;
    while (index + 1 < chunks->count && chunk_is(&chunks->at[index + 1], type)) {
        const struct chunk *next = &chunks->at[index + 1];
        blob_append(&chunks->at[index].data,
                    slice(whole(&next->data), stream_start(next), SIZE_MAX));
        remove_chunk(chunks, index + 1);
    }
    return index;
}

/* Cuts an image data chunk into a few, some of them tiny or empty. */
static void split(struct dice *dice, struct chunks *chunks, size_t index)
{
    const size_t prefix = stream_start(&chunks->at[index]);
    for (size_t cuts = 1 + below(dice, 6); cuts > 0; cuts--, index++) {
        struct chunk *chunk = &chunks->at[index];
        const size_t count = below(dice, one_in(dice, 2) ? 10 : chunk->data.size + 1);
        if (!insert_chunk(chunks, index + 1, chunk->type, whole(&chunk->data)))
            return;
        blob_replace(&chunk[0].data, prefix + count, SIZE_MAX, (struct span){0});
        blob_replace(&chunk[1].data, prefix, count, (struct span){0});
    }
}

static void mutate_stream(struct mutation *mutation, struct chunks *chunks, size_t index)
{
    index = join_run(chunks, index);
    struct chunk *chunk = &chunks->at[index];
    const size_t start = stream_start(chunk);
    struct blob stream = blob_copy(slice(whole(&chunk->data), start, SIZE_MAX));
    mutate_zlib(mutation, &stream);
    blob_replace(&chunk->data, start, SIZE_MAX, whole(&stream));
    free(stream.data);
    if (is_image_data(chunk) && one_in(&mutation->dice, 8))
        split(&mutation->dice, chunks, index);
}

struct layout {
    uint8_t color_type, bit_depth, channels;
};

static const struct layout layouts[] = {
    {0, 1, 1}, {0, 2, 1}, {0, 4, 1}, {0, 8, 1}, {0, 16, 1}, {2, 8, 3}, {2, 16, 3}, {3, 1, 1},
    {3, 2, 1}, {3, 4, 1}, {3, 8, 1}, {4, 8, 2}, {4, 16, 2}, {6, 8, 4}, {6, 16, 4},
};

struct shape {
    uint32_t width, height;
    struct layout layout;
    bool interlaced;
};

static uint32_t some_side(struct dice *dice)
{
    return 1 + (uint32_t)below(dice, (size_t)2 << below(dice, one_in(dice, 16) ? 16 : 6));
}

/* The shape in IHDR, made legal, with some of it changed. */
static struct shape some_shape(struct dice *dice, const struct blob *header)
{
    struct shape shape = {number_at(whole(header), 0, 4, HIGH_FIRST),
                          number_at(whole(header), 4, 4, HIGH_FIRST), PICK(dice, layouts),
                          (header->data[12] != 0) != one_in(dice, 8)};
    if (!one_in(dice, 4))
        for (size_t i = 0; i < COUNT_OF(layouts); i++)
            if (layouts[i].bit_depth == header->data[8] && layouts[i].color_type == header->data[9])
                shape.layout = layouts[i];
    if (shape.width > UINT16_MAX || one_in(dice, 3))
        shape.width = some_side(dice);
    if (shape.height > UINT16_MAX || one_in(dice, 3))
        shape.height = some_side(dice);
    while ((uint64_t)shape.width * shape.height > MOST_SCANLINE_BYTES / 8)
        shape.height /= 2;
    return shape;
}

/* The bytes that the scanlines take. If lines is not NULL, their filter bytes are set there. */
static size_t lay_out(struct dice *dice, const struct shape *shape, uint8_t *lines)
{
    static const struct adam7_pass every_pixel = {0, 0, 1, 1};
    const size_t pixel_bits = (size_t)shape->layout.bit_depth * shape->layout.channels;
    const size_t usual_filter = below(dice, 5), stray_odds = 1 + below(dice, 8);
    size_t size = 0;
    for (int i = 0; i < (shape->interlaced ? ADAM7_PASSES : 1); i++) {
        const struct adam7_pass *pass = shape->interlaced ? &adam7_passes[i] : &every_pixel;
        const size_t columns =
            (shape->width + pass->column_step - 1 - pass->first_column) / pass->column_step;
        for (uint32_t y = pass->first_row; columns && y < shape->height; y += pass->row_step) {
            if (lines)
                lines[size] = (uint8_t)(one_in(dice, stray_odds) ? below(dice, 5) : usual_filter);
            size += 1 + (columns * pixel_bits + 7) / 8;
        }
    }
    return size;
}

/* Gives the image a new shape, and scanlines that fit it, made from the old ones. */
static void reshape(struct dice *dice, struct blob *header, struct blob *stream)
{
    const struct shape shape = some_shape(dice, header);
    set_number(header, 0, 4, HIGH_FIRST, shape.width);
    set_number(header, 4, 4, HIGH_FIRST, shape.height);
    header->data[8] = shape.layout.bit_depth;
    header->data[9] = shape.layout.color_type;
    header->data[12] = shape.interlaced;

    struct blob lines = inflate_leniently(whole(stream));
    if (lines.size == 0 || one_in(dice, 2)) {
        /* A small range of values makes the ties that filters must break in order. */
        const size_t range = (size_t)2 << below(dice, 8);
        blob_resize(&lines, 1 + below(dice, 500));
        for (size_t i = 0; i < lines.size; i++)
            lines.data[i] = (uint8_t)(below(dice, range) - range / 2);
    }
    const size_t size = lay_out(dice, &shape, NULL);
    while (lines.size < size)
        blob_append(&lines, whole(&lines));
    lines.size = size;
    lay_out(dice, &shape, lines.data);
    deflate_somehow(dice, whole(&lines), stream);
    free(lines.data);
}

/* By whole entries, and mostly by few, to bring its end close to the largest index in use. */
static void resize_palette(struct dice *dice, struct blob *palette)
{
    const size_t old = palette->size / 3;
    const size_t entries = one_in(dice, 4) || old < 3 ? below(dice, 258) : old - 3 + below(dice, 5);
    blob_resize(palette, 3 * entries);
}

static void mutate_chunk(struct mutation *mutation, struct chunks *chunks, size_t index)
{
    struct dice *dice = &mutation->dice;
    struct chunk *chunk = &chunks->at[index], *first = &chunks->at[0];
    const bool has_header = chunk_is(first, "IHDR") && first->data.size == IHDR_SIZE;
    if (chunk_is(chunk, "IDAT") && has_header && one_in(dice, 4))
        reshape(dice, &first->data, &chunks->at[join_run(chunks, index)].data);
    else if (chunk_is(chunk, "PLTE") && one_in(dice, 2))
        resize_palette(dice, &chunk->data);
    else if (is_image_data(chunk) && one_in(dice, 8))
        split(dice, chunks, index);
    else if (stream_start(chunk) <= chunk->data.size && !one_in(dice, 4))
        mutate_stream(mutation, chunks, index);
    else
        mutate_bytes(mutation, &chunk->data);
}

static void renumber_frames(struct chunks *chunks)
{
    size_t sequence = 0;
    for (size_t i = 0; i < chunks->count; i++)
        if (chunk_is(&chunks->at[i], "fcTL") || chunk_is(&chunks->at[i], "fdAT"))
            set_number(&chunks->at[i].data, 0, 4, HIGH_FIRST, sequence++);
}

void mutate_png(struct mutation *mutation, struct blob *file)
{
    struct dice *dice = &mutation->dice;
    struct chunks chunks;
    parse_chunks(&chunks, PNG_FRAMING, slice(whole(file), PNG_SIGNATURE_SIZE, SIZE_MAX));
    if (chunks.count == 0 || one_in(dice, 6)) {
        rearrange_chunks(mutation, &chunks);
    } else {
        size_t index = below(dice, chunks.count);
        /* IHDR and IEND have little to vary, and most changes to them end the check early. */
        if (chunks.count > 2 && !one_in(dice, 6))
            index = 1 + below(dice, chunks.count - 2);
        mutate_chunk(mutation, &chunks, index);
    }
    if (should_repair(dice))
        renumber_frames(&chunks);
    blob_replace(file, 0, SIZE_MAX, (struct span){(const uint8_t *)"\x89PNG\r\n\x1a\n", 8});
    frame_chunks(dice, &chunks, file);
}
