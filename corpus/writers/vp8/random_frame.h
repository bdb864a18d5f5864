/* Key frames with every choice rolled. */
#ifndef CORPUS_WRITERS_VP8_RANDOM_FRAME_H
#define CORPUS_WRITERS_VP8_RANDOM_FRAME_H

#include "corpus/writers/dice.h"
#include "faults.h"
#include "keyframe.h"

/*
 * A frame with no finding. Unless with_rulings is set, it also avoids what is legal but parts the
 * common decoders: overflow inside a transform, and a Y2 block of nothing but zero tokens.
 */
struct keyframe *keyframe_any(struct pool *pool, uint32_t width, uint32_t height, bool with_rulings,
                              struct dice *dice);
/* Rolls new modes and values for one macroblock, of about the given size after dequantisation. */
void keyframe_scatter(const struct keyframe *frame, struct keyframe_macroblock *macroblock,
                      unsigned amplitude, struct dice *dice);

#endif
