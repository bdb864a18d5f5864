#include "reports/html/thumbnail.h"

#include <inttypes.h>
#include <string.h>

#include "reports/html/data_url.h"

enum {
    LONG_SIDE = 176,
    MIN_SHORT_SIDE = 12,
    MACROBLOCK_SIDE = 16,
    MOST_MARKS = 200,
    /* What a picture may cost; a larger image goes without. */
    MAX_PIXELS = 1 << 25,
    MAX_TOTAL_PIXELS = 1 << 27,
    MAX_INFLATED = 1 << 29,
};

/* The image on show: that of the first finding which names a row, or else a frame. */
struct view {
    int64_t frame;
    enum pixvet_decode_status status;
    int64_t left, top;    /* Of that frame on the canvas. */
    int64_t frames_begun; /* While the chunks are traced. */
};

static int64_t choose_frame(const struct file_record *record)
{
    int64_t frame = PIXVET_STILL_IMAGE;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        if (finding->row >= 0)
            return finding->frame;
        if (frame == PIXVET_STILL_IMAGE)
            frame = finding->frame;
    }
    return frame;
}

/* The fields are those of fcTL, and of ANMF, which counts in steps of two pixels. */
static void note_frame_position(void *user, const struct pixvet_trace_event *event)
{
    struct view *view = user;
    if (event->kind == PIXVET_TRACE_CHUNK)
        view->frames_begun += strcmp(event->name, "fcTL") == 0 || strcmp(event->name, "ANMF") == 0;
    if (event->kind != PIXVET_TRACE_FIELD || view->frames_begun != view->frame + 1)
        return;
    if (strcmp(event->name, "x_offset") == 0)
        view->left = event->value;
    else if (strcmp(event->name, "y_offset") == 0)
        view->top = event->value;
    else if (strcmp(event->name, "frame_x") == 0)
        view->left = 2 * event->value;
    else if (strcmp(event->name, "frame_y") == 0)
        view->top = 2 * event->value;
}

/* A pass of its own that decodes nothing, since a trace would word every faulty pixel. */
static void locate_frame(const struct file_record *record, struct view *view)
{
    struct pixvet_options options = record_traced_options(record, note_frame_position, view);
    options.max_pixels = 0;
    pixvet_report_free(pixvet_check(record->input, &options));
}

static void lower_to(uint64_t *limit, uint64_t ceiling)
{
    *limit = *limit < ceiling ? *limit : ceiling;
}

static enum pixvet_decode_status salvage(const struct file_record *record, const struct view *view,
                                         struct pixvet_image **image)
{
    struct pixvet_options options = record_rereading_options(record);
    lower_to(&options.max_pixels, MAX_PIXELS);
    lower_to(&options.max_total_pixels, MAX_TOTAL_PIXELS);
    lower_to(&options.max_inflated, MAX_INFLATED);
    return pixvet_decode(record->input, &options, view->frame,
                         PIXVET_DECODE_8_BITS | PIXVET_DECODE_SALVAGE, image, NULL);
}

static bool is_in_view(const struct pixvet_finding *finding, const struct view *view)
{
    const bool sub_image = finding->image && strcmp(finding->image, "argb") != 0;
    return finding->row >= 0 && finding->frame == view->frame && !sub_image;
}

/* In the image's own coordinates. */
static void write_rectangle(struct sink *out, int64_t x, int64_t y, int64_t width, int64_t height)
{
    sink_printf(out,
                "<rect x=\"%" PRId64 "\" y=\"%" PRId64 "\" width=\"%" PRId64 "\" height=\"%" PRId64
                "\"/>",
                x, y, width, height);
}

static int64_t smaller(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static void write_mark(struct sink *out, const struct pixvet_finding *finding,
                       const struct view *view, const struct pixvet_image *image)
{
    /* PNG Third Edition section 8.1: where each Adam7 pass has its pixels. */
    static const struct {
        int left, top, step_x, step_y;
    } passes[] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                  {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    if (finding->macroblock >= 0 && finding->column >= 0) {
        const int64_t left = view->left + finding->column, top = view->top + finding->row;
        write_rectangle(out, left, top, smaller(MACROBLOCK_SIDE, image->width - left),
                        smaller(MACROBLOCK_SIDE, image->height - top));
        return;
    }
    const int64_t pass = finding->pass > 0 ? finding->pass : 0;
    int64_t x = 0, width = image->width;
    /* VP8L may pack several pixels into a column, so only its rows are sure. */
    if (finding->column >= 0 && !finding->image) {
        x = view->left + passes[pass].left + finding->column * passes[pass].step_x;
        width = 1;
    }
    write_rectangle(out, x, view->top + passes[pass].top + finding->row * passes[pass].step_y,
                    width, 1);
}

/* A file that is cut off has no finding with a row, but leaves the last rows transparent black. */
static bool mark_missing_rows(struct sink *out, const struct pixvet_image *image)
{
    size_t filled = image->size;
    while (filled > 0 && image->pixels[filled - 1] == 0)
        filled--;
    const int64_t rows = filled ? (int64_t)((filled - 1) / 4 / image->width) + 1 : 0;
    if (rows < image->height)
        write_rectangle(out, 0, rows, image->width, image->height - rows);
    return rows < image->height;
}

/* Returns the sentence that explains them. */
static const char *write_marks(struct sink *out, const struct file_record *record,
                               const struct view *view, const struct pixvet_image *image)
{
    int marked = 0;
    for (size_t i = 0; i < record_finding_count(record) && marked < MOST_MARKS; i++) {
        if (!is_in_view(record_finding(record, i), view))
            continue;
        write_mark(out, record_finding(record, i), view, image);
        marked++;
    }
    if (marked > 0)
        return " Faults are outlined.";
    const bool damaged_still = view->status == PIXVET_DECODE_DAMAGED && view->frame < 0;
    return damaged_still && mark_missing_rows(out, image) ? " Empty rows are outlined." : "";
}

static uint32_t shown_side(uint32_t side, uint32_t other_side)
{
    if (side >= other_side)
        return LONG_SIDE;
    const uint32_t shown = (uint32_t)((uint64_t)side * LONG_SIDE / other_side);
    return shown < MIN_SHORT_SIDE ? MIN_SHORT_SIDE : shown;
}

static const char *caption(const struct pixvet_report *report, const struct view *view)
{
    if (view->status != PIXVET_DECODED)
        return "What could be decoded.";
    return report->pixels == PIXVET_PIXELS_SUSPECT ? "This may not be what was saved."
                                                   : "The pixels survive.";
}

static void write_picture(struct sink *out, const struct file_record *record,
                          const struct view *view, const struct pixvet_image *image)
{
    const uint32_t width = shown_side(image->width, image->height);
    const uint32_t height = shown_side(image->height, image->width);
    sink_printf(out,
                "<div><img alt=\"The decoded image\" width=\"%" PRIu32 "\" height=\"%" PRIu32 "\"",
                width, height);
    sink_text(out, " loading=\"lazy\" src=\"");
    write_data_url(out, image, width, height);
    sink_printf(out,
                "\"><svg viewBox=\"0 0 %" PRIu32 " %" PRIu32 "\" preserveAspectRatio=\"none\">",
                image->width, image->height);
    const char *legend = write_marks(out, record, view, image);
    sink_text(out, "</svg></div><figcaption>");
    if (view->frame >= 0)
        sink_printf(out, "Frame %" PRId64 ". ", view->frame);
    sink_printf(out, "%s%s</figcaption>", caption(record->report, view), legend);
}

static const char *why_no_picture(enum pixvet_decode_status status)
{
    if (status == PIXVET_DECODE_UNDECIDED)
        return "the image is too large, or could not be read";
    return "nothing could be decoded";
}

void write_thumbnail(struct sink *out, const struct file_record *record)
{
    struct view view = {.frame = choose_frame(record)};
    struct pixvet_image *image;
    if (view.frame >= 0)
        locate_frame(record, &view);
    view.status = salvage(record, &view, &image);
    sink_text(out, "<figure>");
    if (image)
        write_picture(out, record, &view, image);
    else
        sink_printf(out, "<figcaption>No picture: %s.</figcaption>", why_no_picture(view.status));
    sink_text(out, "</figure>");
    pixvet_image_free(image);
}
