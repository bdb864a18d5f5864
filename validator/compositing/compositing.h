/* Drawing the frames of an animation on its canvas (PNG 11.3.6.2, RFC 9649 2.7.1.1). */
#ifndef COMPOSITING_COMPOSITING_H
#define COMPOSITING_COMPOSITING_H

#include "core/frames.h"

/* In each, the frame lies within the canvas, and `pixels` has the canvas's depth. */
void draw_frame(const struct pixvet_image *canvas, const struct frame *frame,
                const uint8_t *pixels);
void copy_under_frame(const struct pixvet_image *canvas, const struct frame *frame,
                      uint8_t *pixels);
void clear_frame(const struct pixvet_image *canvas, const struct frame *frame);

#endif
