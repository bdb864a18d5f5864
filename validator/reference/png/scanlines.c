/*
 * What the zlib stream of an image holds (PNG 10.2): pass after pass, scanline after scanline, each
 * a filter type byte and the filtered bytes. They are judged as they leave the inflater, so that a
 * finding can point at the deflate symbol that produced the byte.
 */
#include <inttypes.h>
#include <stdio.h>

#include "core/budget.h"
#include "reference/deflate/zlib_stream.h"
#include "reference/png/filters.h"
#include "reference/png/pixels.h"
#include "reference/reference.h"

struct scanlines {
    struct byte_sink sink;
    struct bit_reader in;
    const struct job *image;
    struct facts *facts;
    unsigned bits_per_pixel;

    unsigned pass_number; /* above pass_count once the image is complete */
    struct pass pass;
    uint32_t row;
    uint64_t row_size, filled; /* in bytes, without the filter type */
    bool has_filter_type;
    enum filter_type filter_type;
    uint8_t *current, *prior; /* NULL if nothing needs the samples */
    bool checks_indices;

    bool garbled; /* the row derives from one with a bad filter type, so its values mean nothing */
};

/* PNG 7.2: a scanline starts on a byte boundary, so spare bits may end it. */
static uint64_t scanline_size(const struct scanlines *lines, uint32_t width)
{
    return ((uint64_t)width * lines->bits_per_pixel + 7) / 8;
}

static bool image_is_complete(const struct scanlines *lines)
{
    return lines->pass_number > pass_count(lines->image);
}

/* PNG 9.1: a pass without pixels has no scanlines, and so no filter type bytes. */
static void start_next_pass(struct scanlines *lines)
{
    do {
        lines->pass_number++;
        if (image_is_complete(lines))
            return;
        lines->pass = pass_of(lines->image, lines->pass_number);
    } while (lines->pass.width == 0 || lines->pass.height == 0);
    lines->row = 0;
    lines->row_size = scanline_size(lines, lines->pass.width);
    lines->garbled = false;
}

/* Makes the next findings name the current row, and a column unless that is PIXVET_NONE. */
static void enter_row_context(struct scanlines *lines, int64_t column)
{
    struct context *context = &lines->in.session->context;
    context->pass = lines->image->png.interlaced ? (int64_t)lines->pass_number : PIXVET_NONE;
    context->row = lines->row;
    context->column = column;
}

static void leave_row_context(struct scanlines *lines)
{
    struct context *context = &lines->in.session->context;
    context->pass = context->row = context->column = PIXVET_NONE;
}

/* PNG 9.2. */
static void take_filter_type(struct scanlines *lines, uint8_t type, struct position at)
{
    trace_begin(lines->in.session, PIXVET_TRACE_BLOCKS, PNG3_9_2, at, "scanline");
    trace_number(lines->in.session, PIXVET_TRACE_BLOCKS, at, "filter type", type);
    trace_end(lines->in.session, PIXVET_TRACE_BLOCKS);
    lines->has_filter_type = true;
    lines->filter_type = type <= FILTER_PAETH ? (enum filter_type)type : FILTER_NONE;
    if (type > FILTER_PAETH) {
        enter_row_context(lines, PIXVET_NONE);
        remark(&lines->in, RULE_PNG_FILTER_TYPE, at,
               "the filter type of row %u is %u; it must be 0 to 4", lines->row, type);
        leave_row_context(lines);
        lines->garbled = true;
    } else if (type == FILTER_NONE || type == FILTER_SUB) {
        lines->garbled = false; /* these two do not look at the row above */
    }
}

/* PNG 11.2.2, for the pixels in one byte. Spare bits at the end of a row are no pixels (7.2). */
static void check_indices(struct scanlines *lines, uint64_t byte, struct position at)
{
    const struct job *image = lines->image;
    const unsigned per_byte = 8 / image->png.bit_depth;
    const uint64_t first = byte * per_byte;
    for (uint64_t column = first; column < first + per_byte && column < lines->pass.width;
         column++) {
        const unsigned index = sample_at(lines->current, column, image->png.bit_depth);
        if (image->png.wants_indices_used)
            lines->facts->indices_used[index] = true;
        if (index >= image->png.palette_size) {
            enter_row_context(lines, (int64_t)column);
            remark(&lines->in, RULE_PNG_PALETTE_INDEX, at,
                   "a pixel has index %u, but the palette ends at index %u", index,
                   image->png.palette_size - 1);
            leave_row_context(lines);
        }
    }
}

/*
 * PNG 9.2: filters work on bytes. "Left" is one pixel back, or one byte if pixels are smaller.
 * Left of the first pixel, and above the first row of a pass, there are zeros.
 */
static void reconstruct_bytes(struct scanlines *lines, const uint8_t *filtered, size_t count)
{
    const size_t left = (lines->bits_per_pixel + 7) / 8, start = (size_t)lines->filled;
    const enum filter_type type = lines->filter_type;
    const bool has_above = lines->row > 0;
    const uint8_t *prior = lines->prior;
    uint8_t *current = lines->current;

    for (size_t i = start; i < start + count; i++) {
        const bool has_left = i >= left;
        const int a = has_left ? current[i - left] : 0;
        const int b = has_above ? prior[i] : 0;
        const int c = has_left && has_above ? prior[i - left] : 0;
        current[i] = reconstruct(type, filtered[i - start], a, b, c);
    }
}

static void finish_scanline(struct scanlines *lines)
{
    if (lines->image->canvas.pixels)
        paint_scanline(lines->in.session, lines->image, &lines->pass, lines->row, lines->current);
    uint8_t *finished = lines->current;
    lines->current = lines->prior;
    lines->prior = finished;
    lines->filled = 0;
    lines->has_filter_type = false;
    if (++lines->row == lines->pass.height)
        start_next_pass(lines);
}

/* Takes as many of the bytes as belong to the current scanline, and returns their number. */
static size_t take_filtered_bytes(struct scanlines *lines, const uint8_t *bytes, size_t count,
                                  struct position at)
{
    if (count > lines->row_size - lines->filled)
        count = (size_t)(lines->row_size - lines->filled);
    if (lines->current)
        reconstruct_bytes(lines, bytes, count);
    if (lines->checks_indices && !lines->garbled)
        for (size_t i = 0; i < count; i++)
            check_indices(lines, lines->filled + i, at);
    lines->filled += count;
    if (lines->filled == lines->row_size)
        finish_scanline(lines);
    return count;
}

/* PNG 10.2: the stream holds the scanlines and nothing else. */
static void take_surplus(struct scanlines *lines, struct position at)
{
    remark_once(&lines->in, RULE_PNG_SURPLUS_DATA, at,
                "the inflated data goes on after the last scanline of the %u x %u image",
                lines->image->width, lines->image->height);
}

NEVER_INLINED static void distribute_bytes(struct scanlines *lines, const uint8_t *bytes,
                                           unsigned count, struct position at)
{
    for (size_t done = 0; done < count;) {
        if (image_is_complete(lines)) {
            take_surplus(lines, at);
            return;
        }
        if (lines->has_filter_type)
            done += take_filtered_bytes(lines, bytes + done, count - done, at);
        else
            take_filter_type(lines, bytes[done++], at);
    }
}

static void take_bytes(struct byte_sink *sink, const uint8_t *bytes, unsigned count,
                       struct position at)
{
    struct scanlines *lines = (struct scanlines *)sink;
    if (!charge(lines->in.session, LIMIT_INFLATED, count))
        stop_at_limit(&lines->in);
    else if (!lines->current && lines->has_filter_type && lines->filled + count < lines->row_size)
        lines->filled += count; /* the usual case: samples that nobody needs, within one row */
    else
        distribute_bytes(lines, bytes, count, at);
}

/* PNG 10.2: the stream holds all the scanlines. */
static void check_nothing_is_missing(struct byte_sink *sink, struct position at)
{
    struct scanlines *lines = (struct scanlines *)sink;
    if (image_is_complete(lines))
        return;
    char pass[sizeof " of pass 4294967295"] = "";
    if (lines->image->png.interlaced)
        snprintf(pass, sizeof pass, " of pass %u", lines->pass_number);
    enter_row_context(lines, PIXVET_NONE);
    remark(&lines->in, RULE_PNG_PASS_TRUNCATED, at,
           "the image data ends with %" PRIu64 " of the %" PRIu64
           " bytes of row %u%s; the last row is %u",
           lines->filled + lines->has_filter_type, lines->row_size + 1, lines->row, pass,
           lines->pass.height - 1);
    leave_row_context(lines);
}

/* PNG 11.2.2: an index can be out of range only if the palette has fewer entries than there are. */
static bool has_indices_to_check(const struct png_details *png)
{
    return png->color_type == COLOR_INDEXED &&
           (png->palette_size < 1U << png->bit_depth || png->wants_indices_used);
}

/* Any other sample is legal whatever its value, so a check need not undo the filters. */
enum outcome reference_decode_png(struct session *session, const struct job *job,
                                  struct facts *facts)
{
    struct scanlines lines = {
        .sink = {.take = take_bytes, .finish = check_nothing_is_missing},
        .image = job,
        .facts = facts,
        .bits_per_pixel = samples_per_pixel(job->png.color_type) * job->png.bit_depth,
        .checks_indices = has_indices_to_check(&job->png),
    };
    open_bit_reader(&lines.in, session, job->stream, RULE_ZLIB_HEADER_TRUNCATED);
    if (job->canvas.pixels || lines.checks_indices) {
        const uint64_t size = scanline_size(&lines, job->width);
        lines.current = allocate(session, size, 1);
        lines.prior = allocate(session, job->height > 1 || job->png.interlaced ? size : 0, 1);
    }
    if (!halted(session)) {
        start_next_pass(&lines);
        read_zlib_stream(&lines.in, &lines.sink, RULE_PNG_UNUSED_COMPRESSED_BYTES);
    }
    release(session, lines.current);
    release(session, lines.prior);
    return final_outcome(&lines.in);
}
