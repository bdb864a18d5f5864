/* The container, ALPH and animations. libwebp decodes the lossy frames. */
#include <webp/decode.h>

#include "sample.h"

static uint32_t little(const uint8_t *bytes, unsigned count)
{
    uint32_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

static const uint8_t *next_chunk(const uint8_t *chunk)
{
    const size_t size = little(chunk + 4, 4);
    return chunk + 8 + size + (mistaken("no-padding") ? 0 : size % 2);
}

static const uint8_t *find_chunk(const uint8_t *chunk, const uint8_t *end, const char *type)
{
    for (; end - chunk >= 8 && little(chunk + 4, 4) <= (size_t)(end - chunk - 8);
         chunk = next_chunk(chunk))
        if (!memcmp(chunk, type, 4))
            return chunk;
    return NULL;
}

static struct image decode_lossless(const uint8_t *chunk)
{
    const uint32_t header = little(chunk + 9, 4);
    const struct image image = new_image((header & 0x3fff) + 1, (header >> 14 & 0x3fff) + 1);
    const uint32_t *argb =
        decode_vp8l(chunk + 13, little(chunk + 4, 4) - 5, image.width, image.height);
    for (size_t i = 0; i < 4 * (size_t)image.width * image.height; i++)
        image.pixels[i / 4][i % 4] =
            (uint16_t)((argb[i / 4] >> "\x10\x08\0\x18"[i % 4] & 0xff) * 257);
    return image;
}

static void apply_alpha(struct image image, const uint8_t *chunk)
{
    const unsigned filter = chunk[8] >> 2 & 3;
    const bool clamps = !mistaken("alpha-gradient-wraps");
    const uint32_t *argb =
        chunk[8] & 3 ? decode_vp8l(chunk + 9, little(chunk + 4, 4) - 1, image.width, image.height)
                     : NULL;
    for (size_t i = 0, width = image.width; i < width * image.height; i++) {
        const bool has_left = i % width, has_above = i >= width;
        const int left = has_left ? image.pixels[i - 1][3] & 0xff : 0,
                  above = has_above ? image.pixels[i - width][3] & 0xff : 0;
        int predicted = !filter ? 0 : !has_above || (has_left && filter == 1) ? left : above;
        if (filter == 3 && has_left && has_above)
            predicted = left + above - (image.pixels[i - width - 1][3] & 0xff);
        predicted = clamps && predicted < 0 ? 0 : clamps && predicted > 255 ? 255 : predicted;
        image.pixels[i][3] =
            (uint16_t)((((argb ? argb[i] >> 8 : chunk[9 + i]) + (unsigned)predicted) & 0xff) * 257);
    }
}

static struct image decode_lossy(const uint8_t *chunk)
{
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config))
        refuse("libwebp is of another version");
    /* Plain upsampling is no mistake, and shows that the comparison allows it. */
    config.options.no_fancy_upsampling = 1;
    config.options.bypass_filtering = mistaken("no-loop-filter");
    config.output.colorspace = MODE_RGBA;
    if (WebPDecode(chunk + 8, little(chunk + 4, 4), &config) != VP8_STATUS_OK)
        refuse("libwebp does not take the frame");
    const struct image image =
        new_image((uint32_t)config.output.width, (uint32_t)config.output.height);
    for (size_t i = 0; i < 4 * (size_t)image.width * image.height; i++)
        image.pixels[i / 4][i % 4] = (uint16_t)(config.output.u.RGBA.rgba[i] * 257);
    WebPFreeDecBuffer(&config.output);
    return image;
}

static struct image decode_image(const uint8_t *start, const uint8_t *end)
{
    const uint8_t *lossless = find_chunk(start, end, "VP8L"),
                  *lossy = find_chunk(start, end, "VP8 ");
    if (lossless)
        return decode_lossless(lossless);
    if (!lossy)
        refuse("no image");
    const struct image image = decode_lossy(lossy);
    if (find_chunk(start, lossy, "ALPH"))
        apply_alpha(image, find_chunk(start, lossy, "ALPH"));
    return image;
}

struct image decode_webp(const uint8_t *file, size_t size, size_t wanted)
{
    const uint8_t *start = file + 12,
                  *end = file + (little(file + 4, 4) < size - 8 ? little(file + 4, 4) + 8 : size);
    const uint8_t *extended = find_chunk(start, end, "VP8X");
    if (!extended || !(extended[8] & 2))
        return decode_image(start, end);
    const struct image canvas =
        new_image(little(extended + 12, 3) + 1, little(extended + 15, 3) + 1);
    for (const uint8_t *chunk = start; (chunk = find_chunk(chunk, end, "ANMF"));
         chunk = next_chunk(chunk)) {
        const uint32_t scale = mistaken("anmf-offsets-halved") ? 1 : 2;
        const uint32_t x = scale * little(chunk + 8, 3), y = scale * little(chunk + 11, 3);
        const struct image frame = decode_image(chunk + 24, chunk + 8 + little(chunk + 4, 4));
        draw_frame(canvas, frame, x, y, !(chunk[23] & 2));
        if (wanted-- == 0)
            return canvas;
        if (chunk[23] & 1 && !mistaken("anmf-dispose-ignored"))
            clear_region(canvas, frame, x, y);
    }
    refuse("no such frame");
}
