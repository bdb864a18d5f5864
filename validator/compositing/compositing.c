#include "compositing/compositing.h"

#include <string.h>

static uint64_t load_sample(const uint8_t *pixel, size_t channel, unsigned depth)
{
    return depth == 16 ? pixel[2 * channel] * 256U + pixel[2 * channel + 1] : pixel[channel];
}

static void store_sample(uint8_t *pixel, size_t channel, unsigned depth, uint64_t value)
{
    if (depth == 16) {
        pixel[2 * channel] = (uint8_t)(value >> 8);
        pixel[2 * channel + 1] = (uint8_t)value;
    } else {
        pixel[channel] = (uint8_t)value;
    }
}

/* The "over" operator on unpremultiplied samples (PNG 13.16), rounded to the nearest value. */
static void blend_pixel(uint8_t *under, const uint8_t *over, unsigned depth)
{
    const uint64_t opaque = (1U << depth) - 1, alpha = load_sample(over, 3, depth);
    if (alpha == 0)
        return;
    const uint64_t over_weight = alpha * opaque;
    const uint64_t under_weight = load_sample(under, 3, depth) * (opaque - alpha);
    const uint64_t total = over_weight + under_weight;
    for (size_t channel = 0; channel < 3; channel++) {
        const uint64_t sum = load_sample(over, channel, depth) * over_weight +
                             load_sample(under, channel, depth) * under_weight;
        store_sample(under, channel, depth, (sum + total / 2) / total);
    }
    store_sample(under, 3, depth, (total + opaque / 2) / opaque);
}

static uint8_t *frame_row(const struct pixvet_image *canvas, const struct frame *frame, uint32_t y)
{
    return canvas->pixels +
           (((size_t)frame->y + y) * canvas->width + frame->x) * (canvas->depth / 2);
}

void draw_frame(const struct pixvet_image *canvas, const struct frame *frame, const uint8_t *pixels)
{
    const size_t pixel_size = canvas->depth / 2, row_size = frame->width * pixel_size;
    for (uint32_t y = 0; y < frame->height; y++, pixels += row_size) {
        uint8_t *row = frame_row(canvas, frame, y);
        if (!frame->blend) {
            memcpy(row, pixels, row_size);
            continue;
        }
        for (size_t at = 0; at < row_size; at += pixel_size)
            blend_pixel(row + at, pixels + at, canvas->depth);
    }
}

void copy_under_frame(const struct pixvet_image *canvas, const struct frame *frame, uint8_t *pixels)
{
    const size_t row_size = (size_t)frame->width * (canvas->depth / 2);
    for (uint32_t y = 0; y < frame->height; y++)
        memcpy(pixels + y * row_size, frame_row(canvas, frame, y), row_size);
}

void clear_frame(const struct pixvet_image *canvas, const struct frame *frame)
{
    for (uint32_t y = 0; y < frame->height; y++)
        memset(frame_row(canvas, frame, y), 0, (size_t)frame->width * (canvas->depth / 2));
}
