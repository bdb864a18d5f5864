/* Decoding: a check, with a consumer that keeps the frames that the wanted image is made of. */
#include "api/judge.h"
#include "compositing/compositing.h"
#include "core/budget.h"
#include "core/lifetime.h"

enum {
    KNOWN_FLAGS = PIXVET_DECODE_8_BITS | PIXVET_DECODE_SALVAGE | PIXVET_DECODE_PLANES
};

struct decoder {
    struct frame_consumer consumer;
    int64_t wanted;
    unsigned flags;
    pixvet_frame_fn *show; /* if set, wanted is 0, and every later frame is wanted as well */
    void *user;

    struct pixvet_image image;
    bool in_frame;                     /* between begin and end of a frame that is needed */
    uint8_t *frame_pixels;             /* that frame, if it is to be composited */
    int64_t next_index;                /* of the frame that the animation needs next */
    bool reached;                      /* the wanted image has been met */
    enum pixvet_decode_status trouble; /* the first; PIXVET_DECODED while there is none */
};

static void note_trouble(struct decoder *decoder, enum pixvet_decode_status trouble)
{
    if (decoder->trouble == PIXVET_DECODED)
        decoder->trouble = trouble;
}

/* A still image that is no part of an animation also answers to frame 0. */
static bool is_wanted_still(const struct session *session, const struct decoder *decoder,
                            const struct frame *frame)
{
    return frame->is_still && (decoder->wanted == PIXVET_STILL_IMAGE ||
                               (decoder->wanted == 0 && session->report->frame_count == 0 &&
                                frame->index == PIXVET_NONE));
}

static int64_t last_needed_index(const struct decoder *decoder)
{
    if (decoder->show)
        return INT64_MAX;
    return decoder->wanted == PIXVET_STILL_IMAGE ? 0 : decoder->wanted;
}

static uint8_t *allocate_pixels(struct session *session, uint32_t width, uint32_t height,
                                unsigned depth, bool zeroed)
{
    return (zeroed ? allocate_zeroed : allocate)(session, (uint64_t)width * height, depth / 2);
}

static bool make_image(struct session *session, struct pixvet_image *image, uint32_t width,
                       uint32_t height, unsigned depth, bool zeroed)
{
    if (!within_limit(session, LIMIT_PIXELS, (uint64_t)width * height))
        return false;
    uint8_t *pixels = allocate_pixels(session, width, height, depth, zeroed);
    *image = (struct pixvet_image){.width = width,
                                   .height = height,
                                   .depth = depth,
                                   .pixels = pixels,
                                   .size = (size_t)width * height * (depth / 2)};
    return pixels != NULL;
}

/* The planes are those of one frame alone, so nothing is composited. */
static struct canvas begin_planes(struct session *session, struct decoder *decoder,
                                  const struct frame *frame)
{
    if (!decoder->reached)
        return (struct canvas){0};
    if (!frame->lossy) {
        note_trouble(decoder, PIXVET_DECODE_NO_PLANES);
        return (struct canvas){0};
    }
    const bool salvage = decoder->flags & PIXVET_DECODE_SALVAGE;
    const uint64_t size = planes_size(frame->width, frame->height);
    uint8_t *samples = (salvage ? allocate_zeroed : allocate)(session, size, 1);
    decoder->image = (struct pixvet_image){.width = frame->width,
                                           .height = frame->height,
                                           .depth = 8,
                                           .pixels = samples,
                                           .size = (size_t)size,
                                           .planes = true};
    decoder->in_frame = samples != NULL;
    return (struct canvas){samples, 8, salvage && samples, samples != NULL};
}

/* Whoever is shown a canvas for each frame does work for all of them, however small the frames. */
static bool canvases_fit(struct session *session, uint64_t count)
{
    const uint64_t pixels = (uint64_t)session->report->width * (uint64_t)session->report->height;
    return within_limit(session, LIMIT_TOTAL_PIXELS, saturating_multiply(pixels, count));
}

/* Where the engine is to put a frame of the animation; NULL, with trouble noted, if nowhere. */
static uint8_t *place_for_frame(struct session *session, struct decoder *decoder,
                                const struct frame *frame, struct canvas canvas)
{
    const struct pixvet_report *report = session->report;
    /* The walk passes over a frame that it cannot decode, and every later canvas depends on it. */
    if (frame->index != decoder->next_index++)
        note_trouble(decoder, PIXVET_DECODE_DAMAGED);
    if ((int64_t)frame->x + frame->width > report->width ||
        (int64_t)frame->y + frame->height > report->height) {
        note_trouble(decoder, PIXVET_DECODE_DAMAGED);
        return NULL;
    }
    if (decoder->show && !canvases_fit(session, (uint64_t)decoder->next_index))
        return NULL;
    if (decoder->image.pixels || make_image(session, &decoder->image, (uint32_t)report->width,
                                            (uint32_t)report->height, canvas.depth, true))
        decoder->frame_pixels =
            allocate_pixels(session, frame->width, frame->height, canvas.depth, canvas.salvage);
    return decoder->frame_pixels;
}

static struct canvas begin(struct session *session, const struct frame *frame)
{
    struct decoder *decoder = (struct decoder *)session->consumer;
    const bool still = is_wanted_still(session, decoder, frame);
    /* Only in WebP does frame 0 stand in for a still image. */
    const bool animated =
        decoder->wanted != PIXVET_STILL_IMAGE || session->report->format == PIXVET_FORMAT_WEBP;
    const bool needed = still || (animated && frame->index != PIXVET_NONE &&
                                  frame->index <= last_needed_index(decoder));
    if (!needed || decoder->reached)
        return (struct canvas){0};
    decoder->reached = still || frame->index == last_needed_index(decoder);
    if (decoder->flags & PIXVET_DECODE_PLANES)
        return begin_planes(session, decoder, frame);

    struct canvas canvas = {
        .depth = decoder->flags & PIXVET_DECODE_8_BITS ? 8 : frame->depth,
        .salvage = decoder->flags & PIXVET_DECODE_SALVAGE,
    };
    if (still) {
        release(session, decoder->image.pixels);
        decoder->image.pixels = NULL;
        make_image(session, &decoder->image, frame->width, frame->height, canvas.depth,
                   canvas.salvage);
        canvas.pixels = decoder->image.pixels;
    } else {
        canvas.pixels = place_for_frame(session, decoder, frame, canvas);
    }
    decoder->in_frame = canvas.pixels != NULL;
    if (!canvas.pixels)
        note_trouble(decoder, PIXVET_DECODE_UNDECIDED);
    return canvas.pixels ? canvas : (struct canvas){0};
}

/* Of a frame before the wanted one, only what its disposal leaves behind matters. */
static void composite(struct decoder *decoder, const struct frame *frame)
{
    if (decoder->reached || frame->disposal == DISPOSE_NONE)
        draw_frame(&decoder->image, frame, decoder->frame_pixels);
    else if (frame->disposal == DISPOSE_CLEAR)
        clear_frame(&decoder->image, frame);
}

/* Draws a frame, shows the canvas, and disposes of the frame. */
static void show_frame(struct session *session, struct decoder *decoder, const struct frame *frame)
{
    const struct pixvet_image *canvas = &decoder->image;
    uint8_t *previous = NULL;
    if (frame->disposal == DISPOSE_PREVIOUS) {
        previous = allocate_pixels(session, frame->width, frame->height, canvas->depth, false);
        if (!previous)
            return;
        copy_under_frame(canvas, frame, previous);
    }
    draw_frame(canvas, frame, decoder->frame_pixels);
    decoder->show(decoder->user, frame->index, canvas);

    struct frame replacing = *frame;
    replacing.blend = false;
    if (previous)
        draw_frame(canvas, &replacing, previous);
    else if (frame->disposal == DISPOSE_CLEAR)
        clear_frame(canvas, frame);
    release(session, previous);
}

static void end(struct session *session, const struct frame *frame, enum outcome outcome)
{
    struct decoder *decoder = (struct decoder *)session->consumer;
    if (!decoder->in_frame)
        return;
    decoder->in_frame = false;
    if (!pixels_survive(outcome))
        note_trouble(decoder,
                     outcome == OUTCOME_LIMIT ? PIXVET_DECODE_UNDECIDED : PIXVET_DECODE_DAMAGED);
    decoder->image.duration_numerator = frame->duration_numerator;
    decoder->image.duration_denominator = frame->duration_denominator;
    if (decoder->show) {
        if (decoder->trouble == PIXVET_DECODED && decoder->frame_pixels)
            show_frame(session, decoder, frame);
        else if (decoder->trouble == PIXVET_DECODED)
            decoder->show(decoder->user, 0, &decoder->image);
    } else if (decoder->frame_pixels &&
               (pixels_survive(outcome) || decoder->flags & PIXVET_DECODE_SALVAGE)) {
        composite(decoder, frame);
    }
    release(session, decoder->frame_pixels);
    decoder->frame_pixels = NULL;
}

static bool met_pixel_limit(const struct session *session)
{
    const uint64_t *refused = session->usage.refused;
    return refused[LIMIT_FILE_SIZE] || refused[LIMIT_PIXELS] || refused[LIMIT_TOTAL_PIXELS];
}

static enum pixvet_decode_status status_of(const struct session *session,
                                           const struct decoder *decoder)
{
    if (halted(session))
        return PIXVET_DECODE_UNDECIDED;
    if (session->pixel_losses > 0)
        return PIXVET_DECODE_DAMAGED;
    const uint64_t frames = session->report->frame_count;
    const bool reached = decoder->reached ||
                         (decoder->show && frames > 0 && (uint64_t)decoder->next_index == frames);
    if (reached && decoder->trouble == PIXVET_DECODED)
        return PIXVET_DECODED;
    if (met_pixel_limit(session))
        return PIXVET_DECODE_UNDECIDED;
    if (reached || (decoder->show && decoder->trouble != PIXVET_DECODED))
        return decoder->trouble;
    const bool exists = decoder->wanted == PIXVET_STILL_IMAGE || decoder->wanted == 0 ||
                        (decoder->wanted > 0 && (uint64_t)decoder->wanted < frames);
    return exists ? PIXVET_DECODE_DAMAGED : PIXVET_DECODE_NO_FRAME;
}

/* image is NULL if the caller is shown the frames instead. */
static enum pixvet_decode_status decode_file(struct session *session, struct decoder *decoder,
                                             struct pixvet_image **image)
{
    const bool salvage = decoder->flags & PIXVET_DECODE_SALVAGE;
    if (salvage) /* the fast engine leaves scratch data behind when it fails */
        session->options.engine = PIXVET_ENGINE_REFERENCE;
    session->ignored.decode_flags = decoder->flags & ~(unsigned)KNOWN_FLAGS;
    decoder->consumer = (struct frame_consumer){begin, end};
    session->consumer = &decoder->consumer;
    session->salvaging = salvage;
    const bool stood_in = judge_file(session);
    session->consumer = NULL;

    const enum pixvet_decode_status status = status_of(session, decoder);
    if (image && decoder->image.pixels && !stood_in &&
        (status == PIXVET_DECODED || (salvage && status == PIXVET_DECODE_DAMAGED)))
        *image = allocate(session, 1, sizeof **image);
    if (image && *image)
        **image = decoder->image;
    else
        release(session, decoder->image.pixels);
    return halted(session) ? PIXVET_DECODE_UNDECIDED : status;
}

static enum pixvet_decode_status run_decoder(const struct pixvet_input *input,
                                             const struct pixvet_options *options,
                                             struct decoder *decoder, struct pixvet_image **image,
                                             const struct pixvet_report **report)
{
    enum pixvet_decode_status status = PIXVET_DECODE_UNDECIDED;
    struct session session;
    if (session_open(&session, input, options))
        status = decode_file(&session, decoder, image);

    const struct pixvet_report *result = session_close(&session);
    if (report)
        *report = result;
    else
        pixvet_report_free(result);
    return status;
}

enum pixvet_decode_status pixvet_decode(const struct pixvet_input *input,
                                        const struct pixvet_options *options, int64_t frame,
                                        unsigned flags, struct pixvet_image **image,
                                        const struct pixvet_report **report)
{
    struct decoder decoder = {.wanted = frame, .flags = flags};
    *image = NULL;
    return run_decoder(input, options, &decoder, image, report);
}

enum pixvet_decode_status pixvet_decode_frames(const struct pixvet_input *input,
                                               const struct pixvet_options *options, unsigned flags,
                                               pixvet_frame_fn *show, void *user,
                                               const struct pixvet_report **report)
{
    struct decoder decoder = {.flags =
                                  flags & ~(unsigned)(PIXVET_DECODE_SALVAGE | PIXVET_DECODE_PLANES),
                              .show = show,
                              .user = user};
    return run_decoder(input, options, &decoder, NULL, report);
}

struct pixvet_image *pixvet_decode_rgba8(const void *data, size_t size)
{
    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct pixvet_options options = default_options;
    options.engine = PIXVET_ENGINE_FAST;

    struct pixvet_image *image;
    const struct pixvet_report *report;
    pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_8_BITS, &image, &report);
    if (report->verdict != PIXVET_VALID) {
        pixvet_image_free(image);
        image = NULL;
    }
    pixvet_report_free(report);
    return image;
}
