#include "fast/vp8l/predictor.h"

struct job {
    const struct vp8l_kernels *kernels;
    const struct vp8l_tiles *modes;
    struct vp8l_band band;
    /* The row above the band. As in the rows below, the next row's first pixel follows it. */
    uint32_t *top;
};

/* Columns x to end - 1 of one row of the band. */
static void predict_columns(const struct job *job, size_t row, size_t x, size_t end)
{
    const size_t width = job->band.width, y = job->band.y + row;
    uint32_t *pixels = job->band.pixels + row * width;
    uint32_t *top = row ? pixels - width : job->top;
    if (x == 0) {
        top[width] = pixels[0] = vp8l_add_pixels(pixels[0], y ? top[0] : VP8L_OPAQUE_BLACK);
        x++;
    }
    if (y == 0) {
        job->kernels->predict_span(VP8L_MODE_L, pixels + x, top + x, end - x);
        return;
    }
    const uint32_t *modes = vp8l_tile_row(job->modes, y);
    while (x < end) {
        const struct vp8l_span span = vp8l_span_at(modes, job->modes->bits, x, end);
        job->kernels->predict_span(span.value, pixels + x, top + x, span.count);
        x += span.count;
    }
}

/*
 * A wave costs the same in every mode. Row by row is cheaper in the modes that vectorise along a
 * row, and several times dearer in the others.
 */
static bool wave_pays(const struct job *job)
{
    const size_t rows = job->kernels->wave_rows;
    if (rows == 0 || job->band.rows % rows || job->band.y == 0 ||
        job->band.width < (rows + 2) * VP8L_WAVE_STEP)
        return false;
    const uint32_t *modes = vp8l_tile_row(job->modes, job->band.y);
    size_t serial = 0;
    for (size_t tile = 0; tile < job->modes->width; tile++)
        serial += vp8l_tile_value(modes[tile]) > VP8L_MODE_TL;
    return serial * rows > job->modes->width;
}

/* The wave is a parallelogram; the triangles on either side of it go row by row. */
static void predict_as_wave(const struct job *job)
{
    const size_t width = job->band.width, rows = job->kernels->wave_rows;
    const size_t begin = rows * VP8L_WAVE_STEP, end = width - width % VP8L_WAVE_STEP;
    for (size_t row = 0; row < rows; row++)
        predict_columns(job, row, 0, begin - row * VP8L_WAVE_STEP);
    job->kernels->predict_wave(&job->band, job->modes, job->top, begin, end);
    for (size_t row = 0; row < rows; row++)
        predict_columns(job, row, end - row * VP8L_WAVE_STEP, width);
}

void vp8l_undo_predictor(const struct vp8l_kernels *kernels, const struct vp8l_band *band,
                         const struct vp8l_tiles *modes, uint32_t *above)
{
    const size_t width = band->width;
    struct job job = {kernels, modes, *band, above};
    if (wave_pays(&job)) {
        for (; job.band.y < band->y + band->rows; job.band.y += kernels->wave_rows) {
            predict_as_wave(&job);
            job.band.pixels += kernels->wave_rows * width;
            job.top = job.band.pixels - width;
        }
    } else {
        for (size_t row = 0; row < band->rows; row++)
            predict_columns(&job, row, 0, width);
    }
    memcpy(above, band->pixels + (band->rows - 1) * width, width * sizeof *above);
}
