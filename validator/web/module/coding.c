/* Following the trace to one frame's coded image, and giving its events to that codec's layers. */
#include "calls.h"
#include "coding/png.h"
#include "coding/vp8.h"
#include "coding/vp8l.h"
#include "reports/frame_place.h"

enum codec {
    NO_CODEC,
    PNG,
    VP8L,
    VP8
};

struct coding {
    struct coded_image image;
    struct frame_place place; /* Its wanted frame is -1 for a still image. */
    bool in_header;           /* Of a chunk that gives the image's size. */
    enum codec codec;         /* Of the wanted chunk, once the trace is in it. */
    int chunk_depth;
    bool begun; /* The size is settled. */
    struct png_coding png;
    struct vp8l_coding vp8l;
    struct vp8_coding vp8;
};

static void take_chunk(struct coding *coding, const struct pixvet_trace_event *chunk, bool wanted)
{
    coding->chunk_depth = chunk->depth;
    if (wanted && (is_named(chunk, "IDAT") || is_named(chunk, "fdAT")))
        coding->codec = PNG;
    else if (wanted && is_named(chunk, "VP8L"))
        coding->codec = VP8L;
    else if (wanted && is_named(chunk, "VP8 "))
        coding->codec = VP8;
    coding->in_header = is_named(chunk, "IHDR") || coding->codec == VP8L || coding->codec == VP8 ||
                        (wanted && coding->place.wanted >= 0 && is_named(chunk, "fcTL"));
}

static void take_header_field(struct coding *coding, const struct pixvet_trace_event *field)
{
    const uint32_t value = (uint32_t)field->value;
    if (is_named(field, "width") || is_named(field, "image_width_minus_one"))
        coding->image.width = value + (coding->codec == VP8L);
    else if (is_named(field, "height") || is_named(field, "image_height_minus_one"))
        coding->image.height = value + (coding->codec == VP8L);
    else if (is_named(field, "bit_depth"))
        coding->png.bit_depth = value;
    else if (is_named(field, "color_type"))
        coding->png.color_type = value;
    else if (is_named(field, "interlace_method"))
        coding->png.interlaced = value == 1;
}

/* These open what the engine reads, which it does only if the image is within the limits. */
static bool starts_coded_data(const struct pixvet_trace_event *event)
{
    return event->kind == PIXVET_TRACE_GROUP &&
           (is_named(event, "zlib stream") || is_named(event, "transforms") ||
            is_named(event, "coded header"));
}

static void begin_image(struct coding *coding)
{
    coding->begun = true;
    coding->image.left = coding->place.left;
    coding->image.top = coding->place.top;
    if (coding->codec == PNG)
        png_coding_open(&coding->png, &coding->image);
}

static void take_coded_event(struct coding *coding, const struct pixvet_trace_event *event)
{
    if (event->kind == PIXVET_TRACE_END)
        coding->image.request->answered = event->depth == coding->chunk_depth;
    else if (coding->codec == PNG)
        png_coding_take(&coding->png, &coding->image, event);
    else if (coding->codec == VP8L)
        vp8l_coding_take(&coding->vp8l, &coding->image, event);
    else
        vp8_coding_take(&coding->vp8, &coding->image, event);
}

static void take_event(void *user, const struct pixvet_trace_event *event)
{
    struct coding *coding = user;
    const struct coded_image *image = &coding->image;
    if (image->request->answered || image->request->out.error ||
        event->kind == PIXVET_TRACE_FINDING)
        return;
    if (coding->begun) {
        take_coded_event(coding, event);
        return;
    }
    const bool wanted = follow_frames(&coding->place, event) || coding->place.wanted < 0;
    if (event->kind == PIXVET_TRACE_CHUNK) {
        coding->codec = NO_CODEC;
        take_chunk(coding, event, wanted);
    } else if (event->kind == PIXVET_TRACE_FIELD && coding->in_header) {
        take_header_field(coding, event);
    } else if (coding->codec != NO_CODEC && image->width && image->height &&
               starts_coded_data(event)) {
        begin_image(coding);
    }
}

bool web_coding(int32_t frame)
{
    struct request request;
    request_begin(&request);
    struct coding coding = {.image.request = &request, .place.wanted = frame};
    request_trace(&request, PIXVET_TRACE_SYMBOLS, take_event, &coding);
    json_array(&request.json, "layers");
    if (coding.begun && coding.codec == PNG)
        png_coding_close(&coding.png, &coding.image);
    else if (coding.begun && coding.codec == VP8L)
        vp8l_coding_close(&coding.vp8l, &coding.image);
    else if (coding.begun)
        vp8_coding_close(&coding.vp8, &coding.image);
    return request_end(&request);
}
