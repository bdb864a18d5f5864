/* How the container walk offers each image of a file to a caller that wants pixels. */
#ifndef CORE_FRAMES_H
#define CORE_FRAMES_H

#include "core/engine.h"

enum disposal {
    DISPOSE_NONE,
    DISPOSE_CLEAR, /* to transparent black */
    DISPOSE_PREVIOUS,
};

struct frame {
    bool is_still; /* the IDAT image, or the image of a still WebP */
    int64_t index; /* in the animation, or PIXVET_NONE; an IDAT image can be both */
    uint32_t x, y, width, height;
    unsigned depth; /* 16 in a 16-bit PNG, else 8 */
    bool blend;     /* over the canvas, rather than replacing it */
    enum disposal disposal;
    bool lossy;
    uint32_t duration_numerator, duration_denominator; /* in seconds; both 0 in a still image */
};

/*
 * The walk sets the report's width and height first. Then, in file order, it calls begin and end
 * for each image that it runs an engine on.
 */
struct frame_consumer {
    struct canvas (*begin)(struct session *session, const struct frame *frame);
    void (*end)(struct session *session, const struct frame *frame, enum outcome outcome);
};

/* The canvas to put in the job. */
static inline struct canvas begin_frame(struct session *session, const struct frame *frame)
{
    return session->consumer ? session->consumer->begin(session, frame) : (struct canvas){0};
}

static inline void end_frame(struct session *session, const struct frame *frame,
                             enum outcome outcome)
{
    session->images.has_still |= frame->is_still;
    session->images.frames += frame->index != PIXVET_NONE;
    session->images.any_lost |= outcome == OUTCOME_FAILED;
    if (session->consumer)
        session->consumer->end(session, frame, outcome);
}

#endif
