/*
 * A decoder of PNG and WebP for pixvet suite, fuzz and shrink to find fault with. Each of its
 * mistakes is made only when it is asked for by name.
 */
#ifndef TESTS_CODECS_SAMPLE_SAMPLE_H
#define TESTS_CODECS_SAMPLE_SAMPLE_H

#include "corpus/writers/buf.h"

#include <string.h>

/* RGBA, with 16 bits to a sample whatever the depth. */
struct image {
    uint32_t width, height;
    uint16_t (*pixels)[4];
};

extern struct pool memory;

bool mistaken(const char *name);
_Noreturn void refuse(const char *reason);

struct image new_image(uint32_t width, uint32_t height);
void draw_frame(struct image canvas, struct image frame, uint32_t x, uint32_t y, bool blend);
void clear_region(struct image canvas, struct image frame, uint32_t x, uint32_t y);

/* The canvas after a frame. The file has been checked, unless a mistake let it pass. */
struct image decode_png(const uint8_t *file, size_t size, size_t frame);
struct image decode_webp(const uint8_t *file, size_t size, size_t frame);
/* ARGB, from a stream that starts after its header. */
uint32_t *decode_vp8l(const uint8_t *stream, size_t size, uint32_t width, uint32_t height);

#endif
