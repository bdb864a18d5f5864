/* Picking one frame of an animation out of a trace. */
#ifndef REPORTS_FRAME_PLACE_H
#define REPORTS_FRAME_PLACE_H

#include <pixvet/pixvet.h>

/* It starts with only wanted set. */
struct frame_place {
    int64_t wanted;
    int64_t frames_begun;
    int64_t left, top; /* Of the wanted frame on the canvas, once the trace has told them. */
};

/* Takes the next event. True if it lies within the wanted frame. */
bool follow_frames(struct frame_place *place, const struct pixvet_trace_event *event);

#endif
