/* The inner loops, in a version for each instruction set. Pixels are 0xAARRGGBB numbers. */
#ifndef FAST_VP8L_KERNELS_H
#define FAST_VP8L_KERNELS_H

#include "fast/vp8l/image_state.h"

#define VP8L_OPAQUE_BLACK 0xff000000U

/* RFC 9649 3.5.1. */
enum vp8l_mode {
    VP8L_MODE_BLACK,
    VP8L_MODE_L,
    VP8L_MODE_T,
    VP8L_MODE_TR,
    VP8L_MODE_TL,
    VP8L_MODE_MEAN_L_TR_T,
    VP8L_MODE_MEAN_L_TL,
    VP8L_MODE_MEAN_L_T,
    VP8L_MODE_MEAN_TL_T,
    VP8L_MODE_MEAN_T_TR,
    VP8L_MODE_MEAN_OF_FOUR,
    VP8L_MODE_SELECT,
    VP8L_MODE_CLAMP_FULL,
    VP8L_MODE_CLAMP_HALF,
    VP8L_MODES
};

enum {
    VP8L_WAVE_STEP = 4,
};

/* Rows that follow each other in memory; the first is row y of its image. */
struct vp8l_band {
    uint32_t *pixels;
    uint32_t width, y, rows;
};

/* The transforms work in place, and store to nothing but the pixels that they are given. */
struct vp8l_kernels {
    bool (*read_pixels)(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row);

    /* RFC 9649 3.5.1. Also reads pixels[-1], and top[-1] to top[count]. */
    void (*predict_span)(enum vp8l_mode mode, uint32_t *pixels, const uint32_t *top, size_t count);
    /*
     * The same for wave_rows rows at once, each VP8L_WAVE_STEP columns behind the one above: row r
     * from column begin - r * VP8L_WAVE_STEP up to end - r * VP8L_WAVE_STEP. All to the left of
     * that is finished, as is top, the row above the band, up to top[end]. band->y, begin and end
     * are multiples of VP8L_WAVE_STEP, and wave_rows * VP8L_WAVE_STEP <= begin < end <= width.
     */
    void (*predict_wave)(const struct vp8l_band *band, const struct vp8l_tiles *modes,
                         const uint32_t *top, size_t begin, size_t end);
    unsigned wave_rows; /* divides VP8L_BAND_ROWS; 0 if there is no predict_wave */

    /* RFC 9649 3.5.2, on `count` pixels in each of `rows` rows. */
    void (*undo_color)(uint32_t element, uint32_t *pixels, size_t count, size_t rows,
                       size_t stride);
    /* RFC 9649 3.5.3. */
    void (*add_green)(uint32_t *pixels, size_t count);
    /* RFC 9649 3.5.4 without bundling. `to` is `from`, or does not overlap it. */
    void (*look_up)(const uint32_t *palette, const uint32_t *from, uint32_t *to, size_t count);
    /* To the bytes R, G, B, A; and the same after add_green. */
    void (*to_rgba)(uint32_t *pixels, size_t count);
    void (*add_green_to_rgba)(uint32_t *pixels, size_t count);
    /* Whether some pixel's alpha is not that of `expected`. */
    bool (*any_alpha_differs)(const uint32_t *pixels, size_t count, uint32_t expected);
};

/* Each exists only in builds for its architecture. */
extern const struct vp8l_kernels vp8l_portable_kernels, vp8l_sse41_kernels, vp8l_avx2_kernels,
    vp8l_neon_kernels;

bool vp8l_read_pixels_portably(struct vp8l_decoder *decoder, struct vp8l_image *image,
                               uint32_t row);

/* level is one that usable_simd gave. */
const struct vp8l_kernels *vp8l_kernels_for(enum pixvet_simd level);

/* Each channel modulo 256. */
SPECIALIZED uint32_t vp8l_add_pixels(uint32_t a, uint32_t b)
{
    return ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);
}

#endif
