/* The pixels of one frame, with its faulty places. */
#include "calls.h"
#include "reports/marks.h"
#include "request.h"

static void write_mark(void *json, struct mark mark)
{
    json_object(json, NULL);
    json_integer(json, "x", mark.x);
    json_integer(json, "y", mark.y);
    json_integer(json, "width", mark.width);
    json_integer(json, "height", mark.height);
    json_close(json);
}

static void write_view(struct json *json, const struct view *view)
{
    const struct pixvet_image *image = view->image;
    host_take(image->pixels, image->size);
    json_count(json, "width", image->width);
    json_count(json, "height", image->height);
    json_count(json, "milliseconds",
               image->duration_denominator
                   ? UINT64_C(1000) * image->duration_numerator / image->duration_denominator
                   : 0);
    json_array(json, "marks");
    const char *legend = find_marks(view, write_mark, json);
    json_close(json);
    sink_printf(json_open_string(json, "caption"), "%s%s%s", view_caption(view), legend ? " " : "",
                legend ? legend : "");
    json_close_string(json);
}

bool web_picture(int32_t frame, bool salvage)
{
    struct request request;
    request_begin(&request);
    request.options.engine = PIXVET_ENGINE_FAST;
    struct file_record record = {.input = &request.input, .options = &request.options};
    struct view view = {.record = &record, .frame = frame};
    struct pixvet_image *image;
    view.status = pixvet_decode(&request.input, &request.options, frame,
                                PIXVET_DECODE_8_BITS | (salvage ? PIXVET_DECODE_SALVAGE : 0U),
                                &image, &record.report);
    view.image = image;
    if (image)
        write_view(&request.json, &view);
    else
        json_string(&request.json, "caption", why_no_picture(view.status));
    pixvet_image_free(image);
    pixvet_report_free(record.report);
    return request_end(&request);
}
