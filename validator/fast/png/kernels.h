/* The loops that have a version for each instruction set. */
#ifndef FAST_PNG_KERNELS_H
#define FAST_PNG_KERNELS_H

#include <pixvet/pixvet.h>

#include "fast/png/band.h"

struct inflater;

/* Converts pixels to RGBA8. It touches no byte beyond them, on either side. */
typedef void expand_fn(uint8_t *out, const uint8_t *in, size_t width);

struct png_kernels {
    bool (*decode_symbols)(struct inflater *inflater); /* see symbol_loop.h */
    void (*copy_match)(uint8_t *out, size_t distance, size_t length);
    uint32_t (*adler)(uint32_t adler, const uint8_t *bytes, size_t count); /* see adler.h */
    void (*unfilter)(const struct band *band);
    expand_fn *expand_grey, *expand_grey_alpha; /* of 8 bits */
    expand_fn *narrow_rgba16;
};

extern const struct png_kernels fast_png_portable, fast_png_sse41, fast_png_avx2, fast_png_neon;

const struct png_kernels *fast_png_kernels(enum pixvet_simd wanted);

/* The portable unfilter. */
void fast_unfilter_band(const struct band *band);

/* The same for part of a row, which then starts where it ended. Here `out` may be `above`. */
void fast_unfilter_and_advance(struct row_part *part);

#endif
