/* An animation as an oracle reads it, and a compositor that shares nothing with the library's. */
#ifndef FUZZ_ORACLES_ANIMATION_H
#define FUZZ_ORACLES_ANIMATION_H

#include <pixvet/pixvet.h>

#include "corpus/writers/buf.h"

enum afterwards {
    LAYER_STAYS,
    LAYER_IS_CLEARED,
    LAYER_IS_UNDONE,
};

struct layer {
    uint32_t x, y, width, height;
    const uint8_t *rgba; /* at the animation's depth */
    bool blends;
    enum afterwards afterwards;
    uint32_t delay_numerator, delay_denominator;
    struct layer *next;
};

/* Start it as {.pool = ...}. A still image has no layers. */
struct animation {
    struct pool *pool;
    uint32_t width, height, loop_count;
    unsigned depth;
    struct layer *first, *last;
    size_t count;
};

/* Copies the layer, and its pixels. */
void add_layer(struct animation *animation, struct layer layer, size_t rgba_size);

struct easel_pixel {
    uint16_t samples[4];
    uint16_t roundings; /* how many translucent pixels were blended into it */
};

struct easel {
    const struct animation *animation;
    const struct layer *layer;   /* the one that was drawn last */
    struct easel_pixel *pixels;  /* the canvas, row by row */
    struct easel_pixel *earlier; /* the canvas before that layer */
};

struct easel easel_for(const struct animation *animation);

/* Disposes of the last layer and draws the next. False if there is none. */
bool draw_next_layer(struct easel *easel);

#endif
