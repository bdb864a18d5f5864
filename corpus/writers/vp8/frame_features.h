/* Names for what a key frame uses, by which failures are grouped. */
#ifndef CORPUS_WRITERS_VP8_FRAME_FEATURES_H
#define CORPUS_WRITERS_VP8_FRAME_FEATURES_H

#include "keyframe.h"

/* Separated by spaces, in no order: "vp8-simple-filter vp8-partitions-4 vp8-luma-tm". */
const char *keyframe_features(const struct keyframe *frame);

#endif
