/* From the bytes of a reconstructed scanline to RGBA pixels. */
#ifndef REFERENCE_PNG_PIXELS_H
#define REFERENCE_PNG_PIXELS_H

#include "reference/png/passes.h"

unsigned samples_per_pixel(enum color_type color_type);

/* The sample with this index, counted along the scanline. */
unsigned sample_at(const uint8_t *scanline, uint64_t index, unsigned bit_depth);

/* Puts a row of a pass in its places on the job's canvas. */
void paint_scanline(struct session *session, const struct job *job, const struct pass *pass,
                    uint32_t row, const uint8_t *scanline);

#endif
