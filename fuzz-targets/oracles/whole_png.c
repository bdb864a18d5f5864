#include "fuzz-targets/oracles/whole_png.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

#include "fuzz-targets/support/plain_chunks.h"

enum {
    IHDR_SIZE = 13,
    ACTL_SIZE = 8,
    FCTL_SIZE = 26,
    SEQUENCE_SIZE = 4,
    MOST_PROFILE_BYTES = 1 << 18,
};

struct reading {
    struct opinion opinion;
    struct animation *animation;
    const uint8_t *header;
    struct buf *palette_chunks; /* PLTE and tRNS, which every frame shares */
    struct buf *idat, *fdat;
    bool has_idat, has_actl, has_fdat, has_open_frame, frame_is_idat;
    struct layer frame;
    uint32_t frames_promised, frames_begun, next_number;
};

static bool goes_on(const struct reading *reading)
{
    return reading->opinion.stance == ACCEPTS || reading->opinion.stance == WARNS;
}

/* The opinion becomes the less favourable of the two. */
static void lower(struct reading *reading, enum stance stance, const char *oracle, const char *why)
{
    if (!goes_on(reading) || stance == ACCEPTS)
        return;
    reading->opinion.stance = stance;
    reading->opinion.oracle = oracle;
    snprintf(reading->opinion.complaint, sizeof reading->opinion.complaint, "%s", why);
}

static void insist(struct reading *reading, bool condition, const char *complaint)
{
    lower(reading, condition ? ACCEPTS : REJECTS, "the APNG reader", complaint);
}

/* PNG 7.2 and 8.2, with libpng's account of the passes. */
static size_t scanline_bytes(const uint8_t *header, uint32_t width, uint32_t height)
{
    static const size_t channels[] = {1, 0, 3, 1, 2, 0, 4};
    const size_t pixel_bits = header[8] * channels[header[9]];
    if (header[12] == PNG_INTERLACE_NONE)
        return (1 + (width * pixel_bits + 7) / 8) * height;
    size_t bytes = 0;
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const size_t columns = (size_t)PNG_PASS_COLS((int64_t)width, pass);
        const size_t rows = (size_t)PNG_PASS_ROWS((int64_t)height, pass);
        bytes += columns ? (1 + (columns * pixel_bits + 7) / 8) * rows : 0;
    }
    return bytes;
}

static void hear_zlib(struct reading *reading, const uint8_t *stream, size_t size, size_t max_size,
                      enum stance if_larger)
{
    const struct opinion zlib = ask_zlib(stream, size, max_size);
    if (zlib.stance == ABSTAINS)
        lower(reading, if_larger, zlib.oracle, "a stream holds more than it should");
    else
        lower(reading, zlib.stance, zlib.oracle, zlib.complaint);
    free(zlib.bytes);
}

static void hear_image_data(struct reading *reading, const struct buf *stream, uint32_t width,
                            uint32_t height)
{
    hear_zlib(reading, stream->data, stream->size, scanline_bytes(reading->header, width, height),
              REJECTS);
}

static void hear_profile(struct reading *reading, const struct plain_chunk *chunk)
{
    const uint8_t *name_end = memchr(chunk->data, 0, chunk->size);
    const size_t skipped = name_end ? (size_t)(name_end - chunk->data) + 2 : SIZE_MAX;
    if (skipped <= chunk->size)
        hear_zlib(reading, chunk->data + skipped, chunk->size - skipped, MOST_PROFILE_BYTES, WARNS);
}

static void put_framed(struct buf *file, const char *type, const uint8_t *data, size_t size)
{
    put_be32(file, (uint32_t)size);
    put_text(file, type);
    put_bytes(file, data, size);
    put_be32(file, (uint32_t)crc32_z(0, file->data + file->size - size - 4, size + 4));
}

static struct buf *frame_as_file(const struct reading *reading, const struct buf *stream)
{
    struct buf *header = buf_new(stream->pool), *file = BYTES(stream->pool, "\x89PNG\r\n\x1a\n");
    put_be32(header, reading->frame.width);
    put_be32(header, reading->frame.height);
    put_bytes(header, reading->header + 8, IHDR_SIZE - 8);
    put_framed(file, "IHDR", header->data, header->size);
    put_buf(file, reading->palette_chunks);
    put_framed(file, "IDAT", stream->data, stream->size);
    put_framed(file, "IEND", header->data, 0);
    return file;
}

static void hear_indices(struct reading *reading, const uint8_t *file, size_t size)
{
    if (goes_on(reading) && reading->header[9] == PNG_COLOR_TYPE_PALETTE &&
        libpng_finds_stray_index(file, size))
        lower(reading, REJECTS, "libpng", "an index is beyond the palette");
}

static void close_frame(struct reading *reading)
{
    if (!reading->has_open_frame)
        return;
    insist(reading, reading->frame_is_idat ? reading->has_idat : reading->has_fdat,
           "a frame has no data");
    if (!goes_on(reading))
        return;
    const struct buf *stream = reading->frame_is_idat ? reading->idat : reading->fdat;
    const struct buf *file = frame_as_file(reading, stream);
    const struct opinion libpng = ask_libpng(file->data, file->size);
    lower(reading, libpng.stance, libpng.oracle, libpng.complaint);
    hear_image_data(reading, stream, reading->frame.width, reading->frame.height);
    hear_indices(reading, file->data, file->size);
    reading->frame.rgba = libpng.bytes;
    if (goes_on(reading))
        add_layer(reading->animation, reading->frame, libpng.size);
    free(libpng.bytes);
}

/* PNG 11.3.6.1. */
static void read_actl(struct reading *reading, const struct plain_chunk *chunk)
{
    insist(reading, chunk->size == ACTL_SIZE, "acTL has another size");
    insist(reading, !reading->has_actl && !reading->has_idat, "acTL is repeated or late");
    if (!goes_on(reading))
        return;
    reading->has_actl = true;
    reading->frames_promised = high_first(chunk->data, 4);
    reading->animation->loop_count = high_first(chunk->data + 4, 4);
    insist(reading, reading->frames_promised > 0, "acTL promises no frame");
    insist(reading, reading->animation->loop_count <= PNG_UINT_31_MAX, "num_plays is too large");
}

/* PNG 4.9.2. */
static void read_number(struct reading *reading, const struct plain_chunk *chunk)
{
    insist(reading,
           chunk->size >= SEQUENCE_SIZE && high_first(chunk->data, 4) == reading->next_number++,
           "a sequence number is amiss");
}

/* PNG 11.3.6.2. */
static void read_fctl(struct reading *reading, const struct plain_chunk *chunk)
{
    close_frame(reading);
    read_number(reading, chunk);
    insist(reading, chunk->size == FCTL_SIZE, "fcTL has another size");
    if (!goes_on(reading))
        return;
    const uint8_t *data = chunk->data, dispose_op = data[24], blend_op = data[25];
    const struct layer frame = {
        .width = high_first(data + 4, 4),
        .height = high_first(data + 8, 4),
        .x = high_first(data + 12, 4),
        .y = high_first(data + 16, 4),
        .delay_numerator = high_first(data + 20, 2),
        .delay_denominator = high_first(data + 22, 2) ? high_first(data + 22, 2) : 100,
        .afterwards = (enum afterwards)(dispose_op % 3),
        .blends = blend_op == 1 && reading->frames_begun > 0,
    };
    const uint32_t width = reading->animation->width, height = reading->animation->height;
    insist(reading, dispose_op <= 2 && blend_op <= 1, "an operation is undefined");
    insist(reading, frame.width > 0 && frame.height > 0, "a frame is empty");
    insist(reading,
           (uint64_t)frame.x + frame.width <= width && (uint64_t)frame.y + frame.height <= height,
           "a frame leaves the canvas");
    insist(reading, reading->has_idat || (frame.width == width && frame.height == height),
           "the IDAT image's frame is not the canvas");
    reading->frame = frame;
    reading->frames_begun++;
    reading->has_open_frame = true;
    reading->frame_is_idat = !reading->has_idat;
    reading->has_fdat = false;
    reading->fdat = buf_new(reading->animation->pool);
}

/* PNG 11.3.6.3. */
static void read_fdat(struct reading *reading, const struct plain_chunk *chunk)
{
    read_number(reading, chunk);
    insist(reading, reading->has_open_frame && !reading->frame_is_idat, "fdAT has no fcTL");
    if (!goes_on(reading))
        return;
    reading->has_fdat = true;
    put_bytes(reading->fdat, chunk->data + SEQUENCE_SIZE, chunk->size - SEQUENCE_SIZE);
}

static void read_chunk(struct reading *reading, const struct plain_chunk *chunk)
{
    if (has_type(chunk, "IHDR")) { /* libpng has vouched for it */
        reading->header = chunk->data;
        reading->animation->width = high_first(chunk->data, 4);
        reading->animation->height = high_first(chunk->data + 4, 4);
        reading->animation->depth = chunk->data[8] == 16 ? 16 : 8;
    } else if (has_type(chunk, "PLTE") || has_type(chunk, "tRNS")) {
        put_bytes(reading->palette_chunks, chunk->type - 4, chunk->end - chunk->start);
    } else if (has_type(chunk, "IDAT")) {
        reading->has_idat = true;
        put_bytes(reading->idat, chunk->data, chunk->size);
    } else if (has_type(chunk, "iCCP")) {
        hear_profile(reading, chunk);
    } else if (has_type(chunk, "acTL")) {
        read_actl(reading, chunk);
    } else if (has_type(chunk, "fcTL")) {
        read_fctl(reading, chunk);
    } else if (has_type(chunk, "fdAT")) {
        read_fdat(reading, chunk);
    }
}

struct opinion ask_about_whole_png(const uint8_t *data, size_t size, struct animation *animation)
{
    struct reading reading = {ask_libpng(data, size), animation,
                              .palette_chunks = buf_new(animation->pool),
                              .idat = buf_new(animation->pool)};
    struct plain_chunk chunk = {.end = FIRST_PNG_CHUNK};
    while (goes_on(&reading) && step_png(data, size, &chunk))
        read_chunk(&reading, &chunk);
    insist(&reading, reading.header != NULL, "there is no IHDR");
    if (!goes_on(&reading) || !reading.header)
        return reading.opinion;
    close_frame(&reading);
    insist(&reading, reading.frames_begun == reading.frames_promised,
           "acTL does not give the number of frames");
    hear_image_data(&reading, reading.idat, animation->width, animation->height);
    hear_indices(&reading, data, size);
    return reading.opinion;
}
