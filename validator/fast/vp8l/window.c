#include "fast/vp8l/window.h"

/* Pixels that must stay: those that a copy can reach, and those decoded ahead of their band. */
static size_t history_size(const struct vp8l_image *image)
{
    return larger_size(image->reach, VP8L_LONGEST_COPY);
}

/* Pixels that reading one band may add. */
static size_t band_growth(const struct vp8l_image *image)
{
    return (size_t)VP8L_BAND_ROWS * image->width + VP8L_LONGEST_COPY;
}

static uint64_t pixels_left(const struct vp8l_image *image)
{
    return (uint64_t)(image->height - image->y) * image->width - image->x;
}

bool vp8l_open_window(struct vp8l_arena *arena, struct vp8l_image *image)
{
    /* With twice the history, a slide has a whole history to keep, and moves each pixel once. */
    const uint64_t ample = (uint64_t)2 * history_size(image) + band_growth(image);
    const uint64_t capacity = pixels_left(image) < ample ? pixels_left(image) : ample;
    image->start = image->next = vp8l_reserve(arena, capacity, sizeof *image->start);
    image->window_size = (size_t)capacity;
    return image->start != NULL;
}

void vp8l_slide_window(struct vp8l_image *image)
{
    const size_t capacity = image->window_size;
    const uint64_t left = pixels_left(image);
    size_t room = capacity - (size_t)(image->next - image->start);
    if (room < left && room < band_growth(image)) {
        const size_t history = history_size(image);
        memmove(image->start, image->next - history, history * sizeof *image->next);
        image->next = image->start + history;
        room = capacity - history;
    }
    image->end = image->next + (left < room ? (size_t)left : room);
}
