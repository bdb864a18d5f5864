#include "fast/vp8/band.h"

enum {
    /*
     * Filtering a band reads the last four rows of each plane above it, and changes three. So the
     * last four of chroma wait for the next band, and with them eight of Y.
     */
    WAITING_ROWS = 8,
    Y_ROWS = WAITING_ROWS + 16 * VP8_BAND_ROWS,
    ABOVE_THE_FRAME = 127, /* RFC 6386 12.2 */
    LEFT_OF_THE_FRAME = 129,
};

bool vp8_open_band(struct session *session, struct vp8_band *band)
{
    /* An odd number of cache lines, so that the rows of a column fall into different sets. */
    const size_t stride = (16 * band->columns + (size_t)2 * VP8_MARGIN + 63) / 64 * 64 | 64;
    const size_t strengths_stride = band->columns + (size_t)2 * VP8_FILTER_LAG;
    const size_t strengths_size = VP8_BAND_ROWS * strengths_stride * sizeof(struct vp8_strength);
    const size_t planes_size = (Y_ROWS + Y_ROWS / 2 + 2) * stride;
    band->memory = allocate_zeroed(session, strengths_size + 63 + planes_size + VP8_MARGIN, 1);
    if (!band->memory)
        return false;
    for (size_t row = 0; row < VP8_BAND_ROWS; row++)
        band->strengths[row] =
            (struct vp8_strength *)band->memory + row * strengths_stride + VP8_FILTER_LAG;

    uint8_t *above = (uint8_t *)band->memory + strengths_size;
    above += (0 - (uintptr_t)above) % 64;
    uint8_t *y = above + 2 * stride, *chroma = y + Y_ROWS * stride;
    memset(above, ABOVE_THE_FRAME, 2 * stride);
    band->above = (struct vp8_planes){above + VP8_MARGIN, above + stride + VP8_MARGIN / 2, stride};
    band->pixels = (struct vp8_planes){y + WAITING_ROWS * stride + VP8_MARGIN,
                                       chroma + WAITING_ROWS / 2 * stride + VP8_MARGIN / 2, stride};
    return true;
}

static struct vp8_planes pixels_of_row(const struct vp8_band *band, size_t row)
{
    const size_t offset = row % VP8_BAND_ROWS * 8 * band->pixels.stride;
    return (struct vp8_planes){band->pixels.y + 2 * offset, band->pixels.chroma + offset,
                               band->pixels.stride};
}

struct vp8_site vp8_begin_row(struct vp8_band *band, size_t row)
{
    const struct vp8_planes pixels = pixels_of_row(band, row);
    for (size_t i = 0; i < 16; i++) {
        (pixels.y - 1)[i * pixels.stride] = LEFT_OF_THE_FRAME;
        (pixels.chroma - 1)[i * (pixels.stride / 2)] = LEFT_OF_THE_FRAME;
    }
    return (struct vp8_site){.pixels = pixels, .above = band->above, .has_above = row > 0};
}

/* RFC 6386 12.3: prediction sees unfiltered pixels, and the last one again beyond the right edge.
 */
static void keep_last_pixels(struct vp8_band *band, size_t row)
{
    const struct vp8_planes pixels = pixels_of_row(band, row);
    const size_t stride = pixels.stride, width = 16 * band->columns;
    memcpy(band->above.y - 1, pixels.y + 15 * stride - 1, 1 + width);
    memset(band->above.y + width, band->above.y[width - 1], 4);
    memcpy(band->above.chroma - 1, pixels.chroma + 7 * stride - 1, 1 + stride / 2 + width / 2);
}

static void filter_band(struct vp8_band *band, size_t last_row)
{
    struct vp8_filter_job job = {.pixels = band->pixels,
                                 .columns = band->columns,
                                 .simple = band->filter == VP8_SIMPLE_FILTER};
    for (size_t row = 0; row < VP8_BAND_ROWS; row++) {
        if (row > last_row % VP8_BAND_ROWS)
            memset(band->strengths[row], 0, band->columns * sizeof *band->strengths[row]);
        band->strengths[row][0].left_limit = 0;
        job.strengths[row] = band->strengths[row];
    }
    for (size_t column = 0; last_row < VP8_BAND_ROWS && column < band->columns; column++)
        band->strengths[0][column].top_limit = 0;
    band->kernels->filter(&job);
}

/* Row `y` of a plane, where `pixels` is its row `top`; it may be one of the waiting rows. */
static uint8_t *row_at(const struct vp8_band *band, uint8_t *pixels, size_t top, size_t y)
{
    return pixels + ((ptrdiff_t)y - (ptrdiff_t)top) * (ptrdiff_t)band->pixels.stride;
}

static void paint_planes(const struct vp8_band *band, size_t top, size_t end)
{
    const size_t width = band->job->width, height = band->job->height;
    const size_t chroma_width = (width + 1) / 2, chroma_size = chroma_width * ((height + 1) / 2);
    uint8_t *canvas = band->job->canvas.pixels;
    for (size_t y = band->rows_painted; y < end; y++) {
        memcpy(canvas + y * width, row_at(band, band->pixels.y, top, y), width);
        const uint8_t *u = row_at(band, band->pixels.chroma, top / 2, y / 2);
        for (size_t plane = 0; y % 2 == 0 && plane < 2; plane++)
            memcpy(canvas + width * height + plane * chroma_size + y / 2 * chroma_width,
                   u + plane * (band->pixels.stride / 2), chroma_width);
    }
}

/*
 * Chroma is cropped before it is upsampled. Repeating the last sample may overwrite a hidden one,
 * which is harmless: all that still reads it is the filter of the same hidden column below.
 */
static void repeat_chroma_ends(const struct vp8_band *band, size_t top, size_t end)
{
    const size_t width = ((size_t)band->job->width + 1) / 2;
    for (size_t y = band->rows_painted / 2; y <= (end - 1) / 2; y++) {
        for (size_t plane = 0; plane < 2; plane++) {
            uint8_t *samples =
                row_at(band, band->pixels.chroma, top / 2, y) + plane * (band->pixels.stride / 2);
            samples[-1] = samples[0];
            samples[width] = samples[width - 1];
        }
    }
}

/* A pair is an odd row and the next; the first row of the image and an odd last one stand alone. */
static void paint_rgba(const struct vp8_band *band, size_t top, size_t end)
{
    const struct job *job = band->job;
    repeat_chroma_ends(band, top, end);
    struct vp8_row_pair pair = {.width = job->width};
    for (size_t first = band->rows_painted; first < end; first += 1 + first % 2) {
        for (size_t i = 0; i < 2; i++) {
            const size_t y = smaller_size(first + i * (first % 2), end - 1);
            pair.y[i] = row_at(band, band->pixels.y, top, y);
            pair.u[i] = row_at(band, band->pixels.chroma, top / 2, y / 2);
            pair.v[i] = pair.u[i] + band->pixels.stride / 2;
            pair.alpha[i] = job->vp8.alpha ? job->vp8.alpha + y * job->width : NULL;
            pair.rgba[i] = job->canvas.pixels + 4 * y * job->width;
        }
        band->kernels->to_rgba(&pair);
    }
}

static void move_waiting_rows_up(const struct vp8_band *band)
{
    const size_t waiting = WAITING_ROWS * band->pixels.stride;
    const size_t band_size = (size_t)16 * VP8_BAND_ROWS * band->pixels.stride;
    uint8_t *y = band->pixels.y - VP8_MARGIN - waiting;
    uint8_t *chroma = band->pixels.chroma - VP8_MARGIN / 2 - waiting / 2;
    memcpy(y, y + band_size, waiting);
    memcpy(chroma, chroma + band_size / 2, waiting / 2);
}

void vp8_end_row(struct vp8_band *band, size_t row)
{
    keep_last_pixels(band, row);
    const bool is_last = row + 1 == band->rows;
    if (!band->job->canvas.pixels || (!is_last && (row + 1) % VP8_BAND_ROWS))
        return;
    if (band->filter != VP8_NO_FILTER)
        filter_band(band, row);

    /* The first waiting row is final, and ends a pair. */
    const size_t top = 16 * (row - row % VP8_BAND_ROWS);
    const size_t end = is_last ? band->job->height : 16 * (row + 1) - WAITING_ROWS + 1;
    (band->job->canvas.planes ? paint_planes : paint_rgba)(band, top, end);
    band->rows_painted = end;
    if (!is_last)
        move_waiting_rows_up(band);
}
