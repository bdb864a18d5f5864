/* Cuts the inflated bytes of an image into passes and scanlines, and sees each band through. */
#include "core/budget.h"
#include "core/cancel.h"
#include "fast/fast.h"
#include "fast/png/indices.h"
#include "fast/png/inflater.h"
#include "fast/png/paint.h"

enum {
    /* In bytes. Longer rows go one at a time, to bound the memory. */
    LONGEST_BANDED_ROW = 64 * 1024,
    /* Such a row goes in parts, between which a cancellation is heeded. */
    PART_WIDTH = 4096,
};

struct pass {
    struct adam7_pass grid;
    uint32_t width, height;
    uint64_t line_size; /* with the filter byte */
};

struct image_decoder {
    const struct job *job;
    struct inflater *inflater;
    size_t pixel_size; /* the filters' unit: at least a byte */

    struct pass passes[ADAM7_PASSES]; /* those that have pixels */
    const struct pass *pass, *passes_end;
    uint32_t y;        /* the next row of the pass */
    uint64_t unwanted; /* bytes still to come of a row whose pixels nobody needs */
    bool surplus;

    /*
     * Rows that cannot be unfiltered onto the canvas go to two bands of scratch rows in turn. If a
     * band is one row, both are the same row, and it is unfiltered in place.
     */
    bool needs_pixels, needs_indices, rows_are_rgba;
    size_t band_rows, scratch_stride;
    uint8_t *scratch, *free_band, *other_band;
    const uint8_t *above;

    struct painter painter;
    struct index_survey survey;
};

static uint32_t count_steps(uint32_t size, uint32_t first, uint32_t step)
{
    return size > first ? (size - first - 1) / step + 1 : 0;
}

/* PNG 8.1 and 7.2. Returns the size of all scanlines, which only tunes the inflater. */
static uint64_t plan_passes(struct image_decoder *decoder)
{
    static const struct adam7_pass whole_image = {.column_step = 1, .row_step = 1};
    static const uint8_t samples[] = {[COLOR_GREYSCALE] = 1,
                                      [COLOR_TRUECOLOR] = 3,
                                      [COLOR_INDEXED] = 1,
                                      [COLOR_GREYSCALE_ALPHA] = 2,
                                      [COLOR_TRUECOLOR_ALPHA] = 4};
    const struct job *job = decoder->job;
    const unsigned bits = samples[job->png.color_type] * job->png.bit_depth;
    decoder->pixel_size = (bits + 7) / 8;

    uint64_t total = 0;
    struct pass *pass = decoder->passes;
    for (unsigned i = 0; i < (job->png.interlaced ? ADAM7_PASSES : 1); i++) {
        pass->grid = job->png.interlaced ? adam7_passes[i] : whole_image;
        pass->width = count_steps(job->width, pass->grid.first_column, pass->grid.column_step);
        pass->height = count_steps(job->height, pass->grid.first_row, pass->grid.row_step);
        pass->line_size = 1 + ((uint64_t)pass->width * bits + 7) / 8;
        if (pass->width && pass->height) {
            total += pass->line_size * pass->height;
            pass++;
        }
    }
    decoder->pass = decoder->passes;
    decoder->passes_end = pass;
    return total;
}

static uint64_t longest_line(const struct image_decoder *decoder)
{
    uint64_t longest = 1;
    for (const struct pass *pass = decoder->passes; pass < decoder->passes_end; pass++)
        longest = pass->line_size > longest ? pass->line_size : longest;
    return longest;
}

static bool allocate_scratch(struct session *session, struct image_decoder *decoder)
{
    const struct job *job = decoder->job;
    const uint64_t line_size = longest_line(decoder);
    const uint64_t stride =
        (line_size - 1) / decoder->pixel_size * unfiltered_size(decoder->pixel_size);
    decoder->band_rows = line_size <= LONGEST_BANDED_ROW ? smaller_size(BAND_ROWS, job->height) : 1;
    const bool only_zeros =
        decoder->rows_are_rgba && !job->png.interlaced; /* above the first row */
    const bool one_row = only_zeros || decoder->band_rows == 1;
    decoder->scratch = allocate(session, stride, one_row ? 1 : 2 * decoder->band_rows);
    if (!decoder->scratch)
        return false;
    decoder->scratch_stride = (size_t)stride;
    decoder->other_band = decoder->scratch;
    decoder->free_band = decoder->scratch + (one_row ? 0 : decoder->band_rows * (size_t)stride);
    return true;
}

static void advance_rows(struct image_decoder *decoder, size_t rows)
{
    decoder->y += (uint32_t)rows;
    if (decoder->y == decoder->pass->height) {
        decoder->pass++;
        decoder->y = 0;
    }
}

/* Looks at nothing but filter bytes, and leaves nothing of the image unread. */
static bool skim_rows(struct image_decoder *decoder)
{
    struct inflater *inflater = decoder->inflater;
    const size_t available = (size_t)(inflater->out - inflater->unread);
    uint64_t at = decoder->unwanted;
    while (at < available && decoder->pass < decoder->passes_end) {
        if (inflater->unread[at] > ROW_PAETH)
            return false;
        at += decoder->pass->line_size;
        advance_rows(decoder, 1);
    }
    const size_t taken = at < available ? (size_t)at : available;
    inflater->unread += taken;
    decoder->unwanted = at - taken;
    return true;
}

static uint8_t *canvas_row(const struct image_decoder *decoder, size_t y)
{
    const struct adam7_pass *grid = &decoder->pass->grid;
    const size_t pixel =
        (grid->first_row + y * grid->row_step) * decoder->job->width + grid->first_column;
    return decoder->job->canvas.pixels + pixel * decoder->painter.pixel_size;
}

static bool unfilters_onto_canvas(const struct image_decoder *decoder)
{
    return decoder->rows_are_rgba && decoder->pass->grid.column_step == 1;
}

/* Unfiltered pixels of a scratch row, from column x of the pass on. */
static void use_pixels(struct image_decoder *decoder, const uint8_t *pixels, size_t x, size_t y,
                       size_t count)
{
    const size_t step = decoder->pass->grid.column_step;
    if (decoder->needs_indices)
        fast_survey_row(&decoder->survey, decoder->job, pixels, count);
    if (decoder->job->canvas.pixels)
        fast_paint_row(&decoder->painter,
                       canvas_row(decoder, y) + x * step * decoder->painter.pixel_size, step,
                       pixels, count);
}

static void decode_whole_rows(struct image_decoder *decoder, const struct band *band)
{
    if (decoder->y == 0)
        memset(decoder->other_band, 0, decoder->scratch_stride);
    decoder->inflater->kernels->unfilter(band);
    for (size_t i = 0; i < band->rows && !unfilters_onto_canvas(decoder); i++)
        use_pixels(decoder, band->out + i * band->out_stride, 0, decoder->y + i,
                   decoder->pass->width);
}

/* The band is one row. After a halt its pixels mean nothing, and the inflater goes no further. */
static void decode_row_in_parts(struct image_decoder *decoder, const struct band *band)
{
    const unsigned depth = decoder->job->png.bit_depth;
    const size_t pixels_in_unit = depth < 8 ? 8 / depth : 1;
    const size_t wide = unfiltered_size(band->pixel_size);
    struct row_part part = {row_of_band(band, 0), .pixel_size = band->pixel_size};
    for (size_t done = 0; done < band->width; done += part.width) {
        part.width = smaller_size(PART_WIDTH, band->width - done);
        const size_t x = done * pixels_in_unit;
        const size_t count = smaller_size(part.width * pixels_in_unit, decoder->pass->width - x);
        if (!may_go_on(decoder->inflater->source.session, count))
            return;
        if (decoder->y == 0)
            memset(decoder->other_band + done * wide, 0, part.width * wide);
        fast_unfilter_and_advance(&part);
        if (!unfilters_onto_canvas(decoder))
            use_pixels(decoder, band->out + done * wide, x, decoder->y, count);
    }
}

/* The rows are all there, unread. False at a bad filter byte. */
static bool decode_band(struct image_decoder *decoder, size_t rows)
{
    struct inflater *inflater = decoder->inflater;
    const size_t line_size = (size_t)decoder->pass->line_size;
    for (size_t i = 0; i < rows; i++)
        if (inflater->unread[i * line_size] > ROW_PAETH)
            return false;

    if (decoder->y == 0)
        decoder->above = decoder->other_band; /* which is about to be zeroed */
    const bool direct = unfilters_onto_canvas(decoder);
    const struct band band = {
        .filtered = inflater->unread,
        .rows = rows,
        .width = (line_size - 1) / decoder->pixel_size,
        .pixel_size = decoder->pixel_size,
        .above = decoder->above,
        .out = direct ? canvas_row(decoder, decoder->y) : decoder->free_band,
        .out_stride = decoder->scratch_stride * (direct ? decoder->pass->grid.row_step : 1),
    };
    if (decoder->band_rows == 1)
        decode_row_in_parts(decoder, &band);
    else
        decode_whole_rows(decoder, &band);
    decoder->above = band.out + (rows - 1) * band.out_stride;
    if (!direct) {
        decoder->free_band = decoder->other_band;
        decoder->other_band = band.out;
    }
    inflater->unread += rows * line_size;
    advance_rows(decoder, rows);
    return true;
}

/* Leaves less than a band of the image unread. */
static bool decode_rows(struct image_decoder *decoder)
{
    const struct inflater *inflater = decoder->inflater;
    while (decoder->pass < decoder->passes_end) {
        const size_t available =
            (size_t)(inflater->out - inflater->unread) / (size_t)decoder->pass->line_size;
        const size_t left = decoder->pass->height - decoder->y;
        if (available < smaller_size(left, decoder->band_rows))
            break;
        const size_t ready =
            available >= left ? left : larger_size(available / BAND_ROWS * BAND_ROWS, 1);
        const bool takes_all = unfilters_onto_canvas(decoder) && decoder->band_rows > 1;
        if (!decode_band(decoder, takes_all ? ready : smaller_size(ready, decoder->band_rows)))
            return false;
    }
    return true;
}

static enum outcome decode_stream(struct session *session, struct image_decoder *decoder,
                                  struct facts *facts)
{
    struct inflater *inflater = decoder->inflater;
    while (fast_inflate_more(inflater)) {
        if (!charge(session, LIMIT_INFLATED, inflater->fresh))
            return OUTCOME_LIMIT;
        if (!(decoder->needs_pixels ? decode_rows(decoder) : skim_rows(decoder)))
            return OUTCOME_FAILED;
        if (decoder->pass == decoder->passes_end && inflater->unread < inflater->out) {
            if (!decoder->surplus)
                fast_note_irregularity(inflater);
            decoder->surplus = true;
            inflater->unread = inflater->out;
        }
    }
    const enum outcome outcome = fast_inflater_outcome(inflater);
    if (!pixels_survive(outcome))
        return outcome;
    if (decoder->pass < decoder->passes_end || decoder->unwanted > 0)
        return OUTCOME_FAILED;
    if (decoder->needs_indices && !fast_conclude_survey(&decoder->survey, decoder->job, facts))
        return OUTCOME_IRREGULAR; /* with no outline, since the survey keeps no places */
    facts->outline = inflater->outline;
    return outcome;
}

enum outcome fast_decode_png(struct session *session, const struct job *job, struct facts *facts)
{
    struct image_decoder decoder = {.job = job, .needs_indices = fast_needs_indices(job)};
    decoder.needs_pixels = job->canvas.pixels || decoder.needs_indices;
    decoder.rows_are_rgba = job->canvas.pixels && fast_rows_are_rgba(job);
    const uint64_t expected_size = plan_passes(&decoder);
    if (decoder.needs_pixels && !allocate_scratch(session, &decoder))
        return OUTCOME_LIMIT;

    enum outcome outcome = OUTCOME_LIMIT;
    decoder.inflater = fast_open_inflater(session, &job->stream, expected_size,
                                          decoder.band_rows * longest_line(&decoder));
    if (decoder.inflater) {
        if (job->canvas.pixels)
            fast_prepare_painter(&decoder.painter, job, decoder.inflater->kernels);
        outcome = decode_stream(session, &decoder, facts);
    }
    release(session, decoder.inflater);
    release(session, decoder.scratch);
    return outcome;
}
