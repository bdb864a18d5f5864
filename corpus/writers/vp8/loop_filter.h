/* RFC 6386 section 15. */
#ifndef CORPUS_WRITERS_VP8_LOOP_FILTER_H
#define CORPUS_WRITERS_VP8_LOOP_FILTER_H

#include "keyframe.h"
#include "planes.h"

/* Filters the planes that keyframe_reconstruct filled. */
void keyframe_filter(const struct keyframe *frame, const struct yuv_planes *planes);

#endif
