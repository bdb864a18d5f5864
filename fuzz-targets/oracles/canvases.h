/* Our composited frames against the independent compositor, and libwebp's animation decoder. */
#ifndef FUZZ_ORACLES_CANVASES_H
#define FUZZ_ORACLES_CANVASES_H

#include "fuzz-targets/oracles/animation.h"
#include "fuzz-targets/support/harness.h"

/* The file is clean, and the animation is what an oracle read from it. */
void require_same_canvases(const struct trial *trial, const struct animation *animation);

#endif
