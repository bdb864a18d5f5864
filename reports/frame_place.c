#include "reports/frame_place.h"

#include <string.h>

/* The fields are those of fcTL, and of ANMF, which counts in steps of two pixels. */
bool follow_frames(struct frame_place *place, const struct pixvet_trace_event *event)
{
    if (event->kind == PIXVET_TRACE_CHUNK)
        place->frames_begun += strcmp(event->name, "fcTL") == 0 || strcmp(event->name, "ANMF") == 0;
    if (place->frames_begun != place->wanted + 1)
        return false;
    if (event->kind != PIXVET_TRACE_FIELD || event->depth != 1 || place->wanted < 0)
        return true;
    if (strcmp(event->name, "x_offset") == 0)
        place->left = event->value;
    else if (strcmp(event->name, "y_offset") == 0)
        place->top = event->value;
    else if (strcmp(event->name, "frame_x") == 0)
        place->left = 2 * event->value;
    else if (strcmp(event->name, "frame_y") == 0)
        place->top = 2 * event->value;
    return true;
}
