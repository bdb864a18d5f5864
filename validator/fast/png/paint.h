/* Turning unfiltered rows into the canvas's RGBA. */
#ifndef FAST_PNG_PAINT_H
#define FAST_PNG_PAINT_H

#include "core/engine.h"
#include "fast/png/kernels.h"

struct painter {
    const struct job *job;
    const struct png_kernels *kernels;
    size_t pixel_size;          /* on the canvas: 4 or 8 */
    const uint8_t (*colors)[4]; /* by sample value, where a table is the way; else NULL */
    uint8_t greys[256][4];
};

void fast_prepare_painter(struct painter *painter, const struct job *job,
                          const struct png_kernels *kernels);

/* Whether unfiltered rows are already what the canvas should hold. */
bool fast_rows_are_rgba(const struct job *job);

/* Writes `width` pixels, each `step` pixels after the last. */
void fast_paint_row(const struct painter *painter, uint8_t *out, size_t step, const uint8_t *row,
                    size_t width);

#endif
