#include "reports/html/thumbnail.h"

#include <inttypes.h>

#include "reports/html/data_url.h"
#include "reports/marks.h"

enum {
    LONG_SIDE = 176,
    MIN_SHORT_SIDE = 12,
    /* What a picture may cost; a larger image goes without. */
    MAX_PIXELS = 1 << 25,
    MAX_TOTAL_PIXELS = 1 << 27,
    MAX_INFLATED = 1 << 29,
};

static void lower_to(uint64_t *limit, uint64_t ceiling)
{
    *limit = *limit < ceiling ? *limit : ceiling;
}

static enum pixvet_decode_status salvage(const struct file_record *record, int64_t frame,
                                         struct pixvet_image **image)
{
    struct pixvet_options options = record_rereading_options(record);
    lower_to(&options.max_pixels, MAX_PIXELS);
    lower_to(&options.max_total_pixels, MAX_TOTAL_PIXELS);
    lower_to(&options.max_inflated, MAX_INFLATED);
    return pixvet_decode(record->input, &options, frame,
                         PIXVET_DECODE_8_BITS | PIXVET_DECODE_SALVAGE, image, NULL);
}

static void write_mark(void *out, struct mark mark)
{
    sink_printf(out,
                "<rect x=\"%" PRId64 "\" y=\"%" PRId64 "\" width=\"%" PRId64 "\" height=\"%" PRId64
                "\"/>",
                mark.x, mark.y, mark.width, mark.height);
}

static uint32_t shown_side(uint32_t side, uint32_t other_side)
{
    if (side >= other_side)
        return LONG_SIDE;
    const uint32_t shown = (uint32_t)((uint64_t)side * LONG_SIDE / other_side);
    return shown < MIN_SHORT_SIDE ? MIN_SHORT_SIDE : shown;
}

static void write_picture(struct sink *out, const struct view *view)
{
    const struct pixvet_image *image = view->image;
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
    const char *legend = find_marks(view, write_mark, out);
    sink_text(out, "</svg></div><figcaption>");
    if (view->frame >= 0)
        sink_printf(out, "Frame %" PRId64 ". ", view->frame);
    sink_text(out, view_caption(view));
    if (legend)
        sink_printf(out, " %s", legend);
    sink_text(out, "</figcaption>");
}

void write_thumbnail(struct sink *out, const struct file_record *record)
{
    struct view view = {.record = record, .frame = most_telling_frame(record)};
    struct pixvet_image *image;
    view.status = salvage(record, view.frame, &image);
    view.image = image;
    sink_text(out, "<figure>");
    if (image)
        write_picture(out, &view);
    else
        sink_printf(out, "<figcaption>%s</figcaption>", why_no_picture(view.status));
    sink_text(out, "</figure>");
    pixvet_image_free(image);
}
