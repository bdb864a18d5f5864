#include "fuzz-targets/oracles/canvases.h"

#include <inttypes.h>
#include <stdlib.h>
#include <webp/demux.h>

#include "fuzz-targets/support/tally.h"

/* libwebp divides by 256 in place of 255, and truncates. These are its errors for each blend. */
enum {
    ALPHA_ERROR = 1,
    COLOR_ERROR = 4, /* once multiplied by alpha */
};

struct viewing {
    struct easel easel;
    WebPAnimDecoder *libwebp; /* NULL for APNG */
    size_t frames_seen;
};

static void require_same_as_easel(const struct easel *easel, const struct pixvet_image *canvas)
{
    const size_t count = 4 * (size_t)canvas->width * canvas->height;
    uint8_t *drawn = exact_block(canvas->size), *out = drawn;
    for (size_t i = 0; i < count; i++) {
        const uint16_t sample = easel->pixels[i / 4].samples[i % 4];
        if (canvas->depth == 16)
            *out++ = (uint8_t)(sample >> 8);
        *out++ = (uint8_t)sample;
    }
    require_same_pixels(canvas, "our canvas", drawn, "the independent compositor");
    free(drawn);
}

/* Colours are weighed by their alpha, so invisible ones do not count. */
static bool is_close(const uint8_t *ours, const uint8_t *theirs, int roundings)
{
    bool close = abs(ours[3] - theirs[3]) <= ALPHA_ERROR * roundings;
    for (size_t i = 0; i < 3; i++)
        close &= abs(ours[i] * ours[3] - theirs[i] * theirs[3]) <= COLOR_ERROR * roundings * 255;
    return close;
}

static void require_close_to_libwebp(struct viewing *viewing, const struct pixvet_image *canvas)
{
    uint8_t *theirs;
    require(WebPAnimDecoderGetNext(viewing->libwebp, &theirs, &(int){0}),
            "libwebp's animation decoder refuses a frame");
    for (size_t i = 0; i < canvas->size / 4; i++)
        require(
            is_close(canvas->pixels + 4 * i, theirs + 4 * i, viewing->easel.pixels[i].roundings),
            "libwebp's animation decoder differs at pixel %zu of frame %zu", i,
            viewing->frames_seen);
}

static void view(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    struct viewing *viewing = user;
    const struct animation *animation = viewing->easel.animation;
    require(draw_next_layer(&viewing->easel), "only we show a frame %" PRId64, frame);
    require(canvas->width == animation->width && canvas->height == animation->height &&
                canvas->depth == animation->depth,
            "our canvas has another shape than the oracle's");
    const struct layer *layer = viewing->easel.layer;
    require(canvas->duration_numerator == layer->delay_numerator &&
                canvas->duration_denominator == layer->delay_denominator,
            "frame %" PRId64 " has another duration than the oracle's", frame);
    require_same_as_easel(&viewing->easel, canvas);
    if (viewing->libwebp)
        require_close_to_libwebp(viewing, canvas);
    tally_pixels(canvas->width, canvas->height);
    viewing->frames_seen++;
}

void require_same_canvases(const struct trial *trial, const struct animation *animation)
{
    struct viewing viewing = {.easel = easel_for(animation)};
    if (trial->data[0] == 'R') {
        viewing.libwebp = WebPAnimDecoderNew(&(WebPData){trial->data, trial->size}, NULL);
        require(viewing.libwebp, "libwebp's animation decoder refuses a clean file");
    }
    const struct pixvet_input input = pixvet_input_memory(trial->data, trial->size);
    const struct pixvet_report *report;
    const enum pixvet_decode_status status =
        pixvet_decode_frames(&input, &trial->options, 0, view, &viewing, &report);
    if (report->complete) { /* the canvases together may pass a limit that the frames did not */
        require(status == PIXVET_DECODED && viewing.frames_seen == animation->count &&
                    report->frame_count == animation->count,
                "we show %zu frames, and the oracle has %zu", viewing.frames_seen,
                animation->count);
        require(report->loop_count == animation->loop_count, "the oracle has another loop count");
    }
    pixvet_report_free(report);
    WebPAnimDecoderDelete(viewing.libwebp);
}
