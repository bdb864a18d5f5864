/*
 * RFC 6386 19.2 and 19.3: the fields of a key frame, written or read as the coders decide. Either
 * way the frame ends up holding exactly what a decoder would see.
 */
#ifndef CORPUS_WRITERS_VP8_SYNTAX_H
#define CORPUS_WRITERS_VP8_SYNTAX_H

#include "bool_coder.h"
#include "keyframe.h"

/* A finding, before it is known where its partition lies. */
struct coded_finding {
    const char *rule;
    bool error;
    unsigned partition;
    uint64_t doublings;
    int64_t macroblock;
};

struct frame_coder {
    struct keyframe *frame;
    struct bool_coder partitions[KEYFRAME_MAX_PARTITIONS];
    int64_t clamped_block; /* From keyframe_reconstruct, if the frame promises not to clamp. */

    uint8_t token_probabilities[KEYFRAME_TOKEN_PROBABILITIES];
    int64_t macroblock;               /* The one being coded, or UNSTATED. */
    struct coded_finding findings[8]; /* A rule gets at most one. */
    unsigned finding_count;
    bool failed; /* A decoder has stopped, and finds nothing more. */
};

/* It needs the first partition alone. */
void code_frame_header(struct frame_coder *coder);
void code_macroblocks(struct frame_coder *coder);

#endif
