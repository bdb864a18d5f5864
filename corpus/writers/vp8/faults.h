/* The faults that can be planted in a key frame. */
#ifndef CORPUS_WRITERS_VP8_FAULTS_H
#define CORPUS_WRITERS_VP8_FAULTS_H

#include "corpus/writers/dice.h"
#include "keyframe.h"

enum keyframe_fault {
    KEYFRAME_SOUND,
    /* Errors that lose the pixels. */
    KEYFRAME_FAULT_VERSION,
    KEYFRAME_FAULT_FIRST_PARTITION,
    KEYFRAME_FAULT_TOKEN_PARTITIONS,
    KEYFRAME_FAULT_PARTITION_CUT,
    KEYFRAME_FAULT_PARTITION_EMPTY,
    KEYFRAME_FAULT_PARTITION_START,
    /* An error that they survive. */
    KEYFRAME_FAULT_CLAMPING_NEEDED,
    /* Warnings. */
    KEYFRAME_FAULT_HIDDEN,
    KEYFRAME_FAULT_COLOR_SPACE,
    KEYFRAME_FAULT_SEGMENT_DATA_MISSING,
    KEYFRAME_FAULT_FILTER_LEVEL_CLAMP,
    KEYFRAME_FAULT_COEFFICIENT_RANGE,
    KEYFRAME_FAULT_DEQUANTIZED_OVERFLOW,
    KEYFRAME_FAULT_PARTITION_LENGTH,
    KEYFRAME_FAULT_PARTITION_END,
    KEYFRAME_FAULT_COUNT,
    KEYFRAME_FIRST_WARNING = KEYFRAME_FAULT_HIDDEN,
};

/* Gives a frame from keyframe_any exactly one finding, at a rolled place. */
void keyframe_plant(struct keyframe *frame, enum keyframe_fault fault, struct dice *dice);

#endif
