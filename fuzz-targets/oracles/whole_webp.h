/* An opinion on all of a WebP file, and the limits of what libwebp's pixels prove. */
#ifndef FUZZ_ORACLES_WHOLE_WEBP_H
#define FUZZ_ORACLES_WHOLE_WEBP_H

#include "fuzz-targets/oracles/animation.h"
#include "fuzz-targets/oracles/oracles.h"

/* The animation is whole unless the file is rejected. */
struct opinion ask_about_whole_webp(const uint8_t *data, size_t size, struct animation *animation);

/* Whether a lossy frame does something legal that libwebp decodes in its own way. */
bool has_frame_that_parts_decoders(const uint8_t *data, size_t size);

#endif
