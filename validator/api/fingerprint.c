#include "api/fingerprint.h"

#include "api/judge.h"
#include "core/frames.h"
#include "core/lifetime.h"

struct printer {
    struct frame_consumer consumer;
    struct session *owner;
    struct buffer *prints;
    uint8_t *pixels;
};

/* It guards against our own mistakes, not against forgery. Each step can be undone, so loses
 * nothing. */
static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t pixels_size(const struct frame *frame)
{
    return saturating_multiply((uint64_t)frame->width * frame->height, frame->depth / 2);
}

static struct canvas begin(struct session *session, const struct frame *frame)
{
    struct printer *printer = (struct printer *)session->consumer;
    printer->pixels = allocate(session, pixels_size(frame), 1);
    return (struct canvas){.pixels = printer->pixels, .depth = frame->depth};
}

static void add_prints(struct printer *printer, const struct frame *frame)
{
    uint64_t hash = mix(mix(frame->depth, frame->width), frame->height);
    for (size_t i = 0, size = (size_t)pixels_size(frame); i < size; i += sizeof(uint32_t))
        hash = mix(hash, little_endian_32(printer->pixels + i));
    if (frame->is_still)
        buffer_append(printer->owner, printer->prints,
                      &(struct image_print){PIXVET_STILL_IMAGE, hash}, sizeof(struct image_print));
    const uint32_t staging[] = {frame->x,
                                frame->y,
                                frame->blend,
                                frame->disposal,
                                frame->duration_numerator,
                                frame->duration_denominator};
    for (size_t i = 0; i < sizeof staging / sizeof *staging; i++)
        hash = mix(hash, staging[i]);
    if (frame->index != PIXVET_NONE)
        buffer_append(printer->owner, printer->prints, &(struct image_print){frame->index, hash},
                      sizeof(struct image_print));
}

static void end(struct session *session, const struct frame *frame, enum outcome outcome)
{
    struct printer *printer = (struct printer *)session->consumer;
    if (printer->pixels && pixels_survive(outcome))
        add_prints(printer, frame);
    release(session, printer->pixels);
    printer->pixels = NULL;
}

const struct pixvet_report *check_with_prints(const struct pixvet_input *input,
                                              const struct pixvet_options *options,
                                              struct session *owner, struct buffer *prints)
{
    struct printer printer = {{begin, end}, owner, .prints = prints};
    struct session session;
    if (session_open(&session, input, options)) {
        session.consumer = &printer.consumer;
        judge_file(&session);
    }
    return session_close(&session);
}
