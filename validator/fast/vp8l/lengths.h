/* Reading the code lengths of one prefix code. */
#ifndef FAST_VP8L_LENGTHS_H
#define FAST_VP8L_LENGTHS_H

#include "fast/vp8l/decoder.h"

/* Into decoder->lengths. Whether they form a tree is for vp8l_plan_table to say. */
bool vp8l_read_lengths(struct vp8l_decoder *decoder, unsigned alphabet);

#endif
