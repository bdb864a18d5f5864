/* What is left of a VP8L stream after its last pixel. */
#ifndef REFERENCE_VP8L_ENDING_H
#define REFERENCE_VP8L_ENDING_H

#include "reference/bit_reader.h"

void check_nothing_follows_pixels(struct bit_reader *in);

#endif
