/* The reduced images into which a PNG image is split (PNG 8.1). */
#ifndef REFERENCE_PNG_PASSES_H
#define REFERENCE_PNG_PASSES_H

#include "core/engine.h"

struct pass {
    struct adam7_pass grid;
    uint32_t width, height;
};

/* Interlace method 0 has one pass, which holds every pixel. Method 1, Adam7, has seven. */
static inline unsigned pass_count(const struct job *image)
{
    return image->png.interlaced ? ADAM7_PASSES : 1;
}

/* How many of first, first + step, first + 2 * step, ... are below size. */
static inline uint32_t count_on_grid(uint32_t size, unsigned first, unsigned step)
{
    return size > first ? (size - first + step - 1) / step : 0;
}

/* Passes count from 1. In a small image some have no columns or no rows. */
static inline struct pass pass_of(const struct job *image, unsigned number)
{
    const struct adam7_pass every_pixel = {.column_step = 1, .row_step = 1};
    const struct adam7_pass grid = image->png.interlaced ? adam7_passes[number - 1] : every_pixel;
    return (struct pass){
        .grid = grid,
        .width = count_on_grid(image->width, grid.first_column, grid.column_step),
        .height = count_on_grid(image->height, grid.first_row, grid.row_step),
    };
}

#endif
