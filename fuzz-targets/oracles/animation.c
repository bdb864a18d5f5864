#include "fuzz-targets/oracles/animation.h"

#include <string.h>

void add_layer(struct animation *animation, struct layer layer, size_t rgba_size)
{
    layer.rgba = memcpy(pool_take(animation->pool, rgba_size, 1), layer.rgba, rgba_size);
    struct layer *added = pool_take(animation->pool, 1, sizeof layer);
    *added = layer;
    *(animation->last ? &animation->last->next : &animation->first) = added;
    animation->last = added;
    animation->count++;
}

struct easel easel_for(const struct animation *animation)
{
    const size_t count = (size_t)animation->width * animation->height;
    struct easel_pixel *both = pool_take(animation->pool, 2 * count, sizeof *both);
    return (struct easel){animation, NULL, both, both + count};
}

/* Halves go up. The margin is above a double's error here, and below any true distance to a half.
 */
static uint16_t nearest(double value)
{
    return (uint16_t)(value + 0.5 + 5e-11);
}

/* Porter and Duff's "over", as PNG 13.16 and RFC 9649 2.7.1.1 have it. */
static struct easel_pixel over(struct easel_pixel top, struct easel_pixel under, double opaque)
{
    if (top.samples[3] == 0)
        return under;
    if (top.samples[3] == opaque)
        return top;
    const double top_alpha = top.samples[3] / opaque;
    const double showing = under.samples[3] / opaque * ((opaque - top.samples[3]) / opaque);
    struct easel_pixel result = {.roundings = (uint16_t)(under.roundings + 1)};
    for (size_t i = 0; i < 3; i++)
        result.samples[i] = nearest((top.samples[i] * top_alpha + under.samples[i] * showing) /
                                    (top_alpha + showing));
    result.samples[3] = nearest((top_alpha + showing) * opaque);
    return result;
}

static struct easel_pixel pixel_of(const struct layer *layer, size_t index, unsigned depth)
{
    struct easel_pixel pixel = {0};
    for (size_t i = 0; i < 4; i++) {
        const uint8_t *sample = layer->rgba + (4 * index + i) * (depth / 8);
        pixel.samples[i] = (uint16_t)(depth == 16 ? sample[0] << 8 | sample[1] : sample[0]);
    }
    return pixel;
}

/* Where a layer's pixel lies on the canvas. */
static size_t place_of(const struct easel *easel, size_t index)
{
    const struct layer *layer = easel->layer;
    return (layer->y + index / layer->width) * easel->animation->width + layer->x +
           index % layer->width;
}

static void dispose(struct easel *easel)
{
    const struct layer *layer = easel->layer;
    for (size_t i = 0; i < (size_t)layer->width * layer->height; i++) {
        const size_t at = place_of(easel, i);
        if (layer->afterwards == LAYER_IS_CLEARED)
            easel->pixels[at] = (struct easel_pixel){0};
        else if (layer->afterwards == LAYER_IS_UNDONE)
            easel->pixels[at] = easel->earlier[at];
    }
}

bool draw_next_layer(struct easel *easel)
{
    const struct layer *layer = easel->layer ? easel->layer->next : easel->animation->first;
    if (!layer)
        return false;
    if (easel->layer)
        dispose(easel);
    easel->layer = layer;
    const unsigned depth = easel->animation->depth;
    for (size_t i = 0; i < (size_t)layer->width * layer->height; i++) {
        const size_t at = place_of(easel, i);
        const struct easel_pixel top = pixel_of(layer, i, depth);
        easel->earlier[at] = easel->pixels[at];
        easel->pixels[at] = layer->blends ? over(top, easel->pixels[at], (1 << depth) - 1) : top;
    }
    return true;
}
