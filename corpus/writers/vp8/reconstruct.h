/* RFC 6386 sections 12 and 14: the samples that a key frame stands for, before filtering. */
#ifndef CORPUS_WRITERS_VP8_RECONSTRUCT_H
#define CORPUS_WRITERS_VP8_RECONSTRUCT_H

#include "keyframe.h"
#include "planes.h"

/*
 * The frame must have been through the syntax, which clears what is not coded. Returns the first
 * block in which a sum had to be clamped, counting KEYFRAME_BLOCKS to a macroblock, or UNSTATED.
 */
int64_t keyframe_reconstruct(const struct keyframe *frame, const struct yuv_planes *planes);

/* A right shift that rounds down on every platform. */
static inline int shifted_down(int value, unsigned bits)
{
    return value < 0 ? ~(~value >> bits) : value >> bits;
}

#endif
