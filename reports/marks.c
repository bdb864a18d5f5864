#include "reports/marks.h"

#include <string.h>

#include "reports/frame_place.h"

enum {
    MACROBLOCK_SIDE = 16,
    MOST_MARKS = 200
};

const struct pass_grid pass_grids[8] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                                        {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};

int64_t most_telling_frame(const struct file_record *record)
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

static void note_frame_place(void *place, const struct pixvet_trace_event *event)
{
    follow_frames(place, event);
}

/* A pass of its own that decodes nothing, since a trace would word every faulty pixel. */
static struct frame_place locate_frame(const struct view *view)
{
    struct frame_place place = {.wanted = view->frame};
    if (view->frame >= 0) {
        struct pixvet_options options =
            record_traced_options(view->record, note_frame_place, &place);
        options.max_pixels = 0;
        pixvet_report_free(pixvet_check(view->record->input, &options));
    }
    return place;
}

static bool is_in_view(const struct pixvet_finding *finding, const struct view *view)
{
    const bool sub_image = finding->image && strcmp(finding->image, "argb") != 0;
    return finding->row >= 0 && finding->frame == view->frame && !sub_image;
}

static int64_t smaller(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static struct mark mark_of(const struct pixvet_finding *finding, const struct frame_place *place,
                           const struct pixvet_image *image)
{
    const struct pass_grid *grid = &pass_grids[finding->pass > 0 ? finding->pass : 0];
    const int64_t x = place->left + grid->left + finding->column * grid->step_x;
    const int64_t y = place->top + grid->top + finding->row * grid->step_y;
    /* VP8L may pack several pixels into a column, so only its rows are sure. */
    if (finding->column < 0 || finding->image)
        return (struct mark){0, y, image->width, 1};
    const int64_t side = finding->macroblock >= 0 ? MACROBLOCK_SIDE : 1;
    return (struct mark){x, y, smaller(side, image->width - x), smaller(side, image->height - y)};
}

/* Decoding that stops early leaves the last rows transparent black. */
static struct mark missing_rows(const struct pixvet_image *image)
{
    size_t filled = image->size;
    while (filled > 0 && image->pixels[filled - 1] == 0)
        filled--;
    const int64_t rows = filled ? (int64_t)((filled - 1) / 4 / image->width) + 1 : 0;
    return (struct mark){0, rows, image->width, image->height - rows};
}

const char *find_marks(const struct view *view, mark_fn *mark, void *user)
{
    struct frame_place place = {0};
    int count = 0;
    for (size_t i = 0; i < record_finding_count(view->record) && count < MOST_MARKS; i++) {
        const struct pixvet_finding *finding = record_finding(view->record, i);
        if (!is_in_view(finding, view))
            continue;
        if (count++ == 0)
            place = locate_frame(view);
        mark(user, mark_of(finding, &place, view->image));
    }
    if (count > 0)
        return "Faults are outlined.";
    /* A file that is cut off has no finding with a row. */
    if (view->status != PIXVET_DECODE_DAMAGED || view->frame >= 0)
        return NULL;
    const struct mark missing = missing_rows(view->image);
    if (missing.height == 0)
        return NULL;
    mark(user, missing);
    return "Empty rows are outlined.";
}

const char *view_caption(const struct view *view)
{
    if (view->status != PIXVET_DECODED)
        return "What could be decoded.";
    return view->record->report->pixels == PIXVET_PIXELS_SUSPECT ? "This may not be what was saved."
                                                                 : "The pixels survive.";
}

const char *why_no_picture(enum pixvet_decode_status status)
{
    return status == PIXVET_DECODE_UNDECIDED
               ? "No picture: the image is too large, or could not be read."
               : "No picture: nothing could be decoded.";
}
