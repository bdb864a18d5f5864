/*
 * The only pixels that the decoder holds: two rows of macroblocks, and a few rows above them. They
 * are reconstructed, filtered and put on the canvas while they are in the cache.
 */
#ifndef FAST_VP8_BAND_H
#define FAST_VP8_BAND_H

#include "core/job.h"
#include "fast/vp8/kernels.h"

struct vp8_band {
    const struct job *job;
    const struct vp8_kernels *kernels;
    enum vp8_filter filter;
    size_t columns, rows; /* of macroblocks in the frame */
    void *memory;
    struct vp8_planes pixels, above;
    struct vp8_strength *strengths[VP8_BAND_ROWS];
    size_t rows_painted; /* of the canvas */
};

/* The fields up to `rows` are set, and the others zero. False after a halt. Release `memory`. */
bool vp8_open_band(struct session *session, struct vp8_band *band);

/* The site of the first macroblock of the frame's next row. */
struct vp8_site vp8_begin_row(struct vp8_band *band, size_t row);

/* Once the row's pixels and strengths are in place. */
void vp8_end_row(struct vp8_band *band, size_t row);

#endif
