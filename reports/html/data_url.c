#include "reports/html/data_url.h"

#include <errno.h>
#include <stdlib.h>

#include "reports/image.h"
#include "reports/memory.h"

/* The mean of a box of pixels. Colours are weighted by alpha, so that hidden ones stay hidden. */
static void average(const struct pixvet_image *image, size_t left, size_t right, size_t top,
                    size_t bottom, uint8_t mean[4])
{
    uint64_t color[3] = {0}, alpha = 0, count = 0;
    for (size_t y = top; y < bottom; y++) {
        for (size_t x = left; x < right; x++, count++) {
            const uint8_t *pixel = image->pixels + 4 * (y * image->width + x);
            for (int c = 0; c < 3; c++)
                color[c] += (uint64_t)pixel[c] * pixel[3];
            alpha += pixel[3];
        }
    }
    for (int c = 0; c < 3; c++)
        mean[c] = (uint8_t)(alpha ? color[c] / alpha : 0);
    mean[3] = (uint8_t)(count ? alpha / count : 0);
}

static void reduce(const struct pixvet_image *image, const struct pixvet_image *small)
{
    uint8_t *pixel = small->pixels;
    for (uint64_t y = 0; y < small->height; y++)
        for (uint64_t x = 0; x < small->width; x++, pixel += 4)
            average(image, (size_t)(x * image->width / small->width),
                    (size_t)((x + 1) * image->width / small->width),
                    (size_t)(y * image->height / small->height),
                    (size_t)((y + 1) * image->height / small->height), pixel);
}

/* RFC 4648 section 4. */
static void write_base64(struct sink *out, const unsigned char *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < size; i += 3) {
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (i + k < size ? bytes[i + k] : 0u);
        for (size_t k = 0; k < 4; k++)
            sink_char(out, (char)(i + k <= size ? digits[group >> (18 - 6 * k) & 63] : '='));
    }
}

void write_data_url(struct sink *out, const struct pixvet_image *image, uint32_t width,
                    uint32_t height)
{
    struct pixvet_image small = {.width = width < image->width ? width : image->width,
                                 .height = height < image->height ? height : image->height,
                                 .depth = 8};
    small.size = (size_t)4 * small.width * small.height;
    small.pixels = malloc(small.size);
    if (!small.pixels) {
        sink_fail(out, ENOMEM);
        return;
    }
    reduce(image, &small);
    struct collected png = {0};
    struct sink png_sink = memory_sink(&png);
    encode_png(&png_sink, &small);
    sink_fail(out, png_sink.error);
    sink_text(out, "data:image/png;base64,");
    write_base64(out, (const unsigned char *)png.bytes, png.size);
    free(png.bytes);
    free(small.pixels);
}
