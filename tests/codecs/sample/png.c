#include <stdlib.h>
#include <zlib.h>

#include "sample.h"

struct png {
    uint32_t width, height;
    unsigned depth, type, channels;
    bool interlaced, keyed;
    uint8_t palette[256][4];
    unsigned key[3];
};

static uint32_t big(const uint8_t *bytes, unsigned count)
{
    uint32_t value = 0;
    while (count-- > 0)
        value = value << 8 | *bytes++;
    return value;
}

static int paeth(int a, int b, int c, bool misorders_ties)
{
    const int pa = abs(b - c), pb = abs(a - c), pc = abs(a + b - 2 * c);
    if (pa <= pb && pa <= pc)
        return a;
    return pb < pc || (pb == pc && !misorders_ties) ? b : c;
}

static void unfilter(const struct png *png, uint8_t *line, const uint8_t *prior, size_t size)
{
    const unsigned type = line[-1] < 5 ? line[-1] : 0;
    const size_t step =
        (png->channels *
             (type == 4 && png->depth == 16 && mistaken("paeth-16-bits") ? 8 : png->depth) +
         7) /
        8;
    const bool wraps = mistaken("average-wraps"), misorders_ties = mistaken("paeth-ties");
    for (size_t i = 0; i < size; i++) {
        const int a = i >= step ? line[i - step] : 0, b = prior ? prior[i] : 0,
                  c = prior && i >= step ? prior[i - step] : 0;
        const int by_type[] = {0, a, b, (wraps ? (a + b) % 256 : a + b) / 2,
                               paeth(a, b, c, misorders_ties)};
        line[i] = (uint8_t)(line[i] + by_type[type]);
    }
}

static void expand(const struct png *png, const uint8_t *line, size_t x, uint16_t *pixel,
                   unsigned key_mask)
{
    const unsigned top = png->depth > 1 ? (1U << png->depth) - 1 : 1;
    unsigned samples[4] = {0};
    bool is_key = png->keyed;
    for (unsigned i = 0; i < png->channels; i++) {
        const size_t bit = (x * png->channels + i) * png->depth;
        samples[i] = png->depth == 16 ? big(line + bit / 8, 2)
                                      : line[bit / 8] >> (8 - png->depth - bit % 8) & top;
        is_key = is_key && !((samples[i] ^ png->key[i % 3]) & top & key_mask);
    }
    for (unsigned i = 0; i < 4; i++) {
        const unsigned sample = i < 3               ? samples[png->channels < 3 ? 0 : i]
                                : png->channels % 2 ? (is_key ? 0 : top)
                                                    : samples[png->channels - 1];
        pixel[i] = (uint16_t)(png->type == 3 ? png->palette[samples[0]][i] * 257U
                                             : sample * (65535 / top));
    }
}

/* What is missing of the data reads as zeros. */
static uint8_t *inflated(const struct buf *stream, size_t size)
{
    uint8_t *data = pool_take(&memory, size, 1);
    if (stream->size < 2)
        return data;
    z_stream z = {.next_in = stream->data + 2,
                  .avail_in = (uInt)stream->size - 2,
                  .next_out = data,
                  .avail_out = (uInt)size};
    if (inflateInit2(&z, -15) != Z_OK || (inflate(&z, Z_FINISH) == Z_DATA_ERROR && z.avail_out))
        refuse("zlib does not take the stream");
    inflateEnd(&z);
    return data;
}

static struct image decode_image(const struct png *png, const struct buf *stream, uint32_t width,
                                 uint32_t height)
{
    static const uint8_t passes[8][4] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                         {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0, 0, 1, 1}};
    const struct image image = new_image(width, height);
    const size_t bits = (size_t)png->channels * png->depth;
    const unsigned key_mask = png->depth == 16 && mistaken("key-by-one-byte") ? 0xff00 : 0xffff;
    const size_t row_mask = mistaken("256-rows") ? 0xff : SIZE_MAX;
    uint8_t *line = inflated(stream, 2 * ((size_t)height + 8) * ((width * bits + 7) / 8 + 8));
    for (unsigned pass = png->interlaced ? 0 : 7; pass < (png->interlaced ? 7U : 8U); pass++) {
        const uint8_t *p = passes[pass], *prior = NULL;
        const size_t columns = (width + p[2] - 1U - p[0]) / p[2], size = (columns * bits + 7) / 8;
        for (size_t y = p[1]; y < height && (columns || mistaken("empty-passes"));
             y += p[3], prior = line, line += size) {
            unfilter(png, ++line, prior, size);
            for (size_t x = 0; x < columns; x++)
                expand(png, line, x, image.pixels[(y & row_mask) * width + p[0] + x * p[2]],
                       key_mask);
        }
    }
    return image;
}

static void read_header_chunk(struct png *png, const uint8_t *type, const uint8_t *data,
                              size_t size)
{
    static const unsigned channels[] = {1, 0, 3, 1, 2, 0, 4};
    if (!memcmp(type, "IHDR", 4) && size == 13) {
        *png = (struct png){big(data, 4), big(data + 4, 4),  data[8],
                            data[9],      channels[data[9]], .interlaced = data[12]};
        memset(png->palette, 255, sizeof png->palette);
    }
    for (size_t i = 0; !memcmp(type, "PLTE", 4) && i < size; i++)
        png->palette[i / 3][i % 3] = data[i];
    for (size_t i = 0; !memcmp(type, "tRNS", 4) && i < size; i++) {
        png->keyed = png->type != 3;
        if (png->keyed)
            png->key[i / 2] = png->key[i / 2] << 8 | data[i];
        else
            png->palette[i][3] = data[i];
    }
}

/* Draws the frame of an fcTL, and unless it is the last to be shown, disposes of it. */
static void play_frame(const struct png *png, struct image canvas, const uint8_t *control,
                       const struct buf *stream, bool is_last)
{
    const struct image frame = decode_image(png, stream, big(control + 4, 4), big(control + 8, 4));
    const struct image before = new_image(canvas.width, canvas.height);
    const uint32_t x = big(control + 12, 4), y = big(control + 16, 4);
    draw_frame(before, canvas, 0, 0, false);
    draw_frame(canvas, frame, x, y, control[25] && !mistaken("apng-blend-ignored"));
    if (!is_last && control[24] == 2 && !mistaken("apng-previous-clears"))
        draw_frame(canvas, before, 0, 0, false);
    else if (!is_last && control[24])
        clear_region(canvas, frame, x, y);
}

static bool has_actl(const uint8_t *file, size_t size)
{
    for (size_t at = 8; at + 8 <= size; at += 12 + (size_t)big(file + at, 4))
        if (!memcmp(file + at + 4, "acTL", 4))
            return true;
    return false;
}

struct image decode_png(const uint8_t *file, size_t size, size_t wanted)
{
    struct png png = {0};
    struct image canvas = {0};
    struct buf *stream = buf_new(&memory);
    const uint8_t *control = NULL;
    size_t frame = 0, pieces = 0;
    for (size_t at = 8; at + 8 <= size && memcmp(file + at + 4, "IEND", 4) != 0;
         at += 12 + (size_t)big(file + at, 4)) {
        const uint8_t *type = file + at + 4, *data = type + 4;
        const size_t length = big(file + at, 4) < size - at - 8 ? big(file + at, 4) : size - at - 8;
        const size_t skipped = control && !memcmp(type, "fdAT", 4) ? 4 : 0;
        read_header_chunk(&png, type, data, length);
        if ((skipped || !memcmp(type, "IDAT", 4)) && length >= skipped &&
            (++pieces < 256 || !mistaken("255-chunks")))
            put_bytes(stream, data + skipped, length - skipped);
        if (memcmp(type, "fcTL", 4) != 0 || length < 26 || !has_actl(file, size))
            continue;
        if (control && frame++ == wanted)
            break;
        if (control)
            play_frame(&png, canvas, control, stream, false);
        else
            canvas = new_image(png.width, png.height);
        control = data;
        stream = buf_new(&memory);
        pieces = 0;
    }
    if (!png.depth || (!control && !pieces))
        refuse("no image");
    if (!control)
        return decode_image(&png, stream, png.width, png.height);
    play_frame(&png, canvas, control, stream, true);
    return canvas;
}
