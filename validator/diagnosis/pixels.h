/* Whether the picture can be trusted. */
#ifndef DIAGNOSIS_PIXELS_H
#define DIAGNOSIS_PIXELS_H

#include "core/session.h"

/* Whether a VP8 or VP8L stream that decoded ends as no encoder would end it. */
bool has_odd_stream_end(struct session *session);

/* Intact, suspect or lost, from what the walk met. */
enum pixvet_pixels judge_pixels(struct session *session);

#endif
