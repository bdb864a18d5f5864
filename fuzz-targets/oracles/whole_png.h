/*
 * An opinion on all of a PNG file. libpng alone drops a stream after its last row and skips APNG,
 * so here each stream also goes to zlib, and each frame goes to libpng as a file of its own.
 */
#ifndef FUZZ_ORACLES_WHOLE_PNG_H
#define FUZZ_ORACLES_WHOLE_PNG_H

#include "fuzz-targets/oracles/animation.h"
#include "fuzz-targets/oracles/oracles.h"

/* The bytes are the IDAT image's. The animation is whole unless the file is rejected. */
struct opinion ask_about_whole_png(const uint8_t *data, size_t size, struct animation *animation);

#endif
