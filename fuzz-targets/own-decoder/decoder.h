/* The function or two to write in order to fuzz your own decoder against pixvet's reference. */
#ifndef FUZZ_OWN_DECODER_H
#define FUZZ_OWN_DECODER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum decoder_answer {
    DECODER_ACCEPTS,
    DECODER_REFUSES,
    DECODER_SKIPS, /* no verdict: the other format, or a feature that you leave out on purpose */
};

struct decoder_image {
    uint32_t width, height;
    /*
     * From malloc; the harness frees it. R, G, B, A at 8 bits each, with no row padding, gamma or
     * premultiplying. A 16-bit sample is rounded to nearest, or loses its low byte. tRNS keeps the
     * colour.
     */
    uint8_t *rgba;
};

/*
 * Decodes the still image of a PNG or WebP file that may be damaged in any way; of an animated
 * WebP, the canvas after frame 0. image starts zeroed; fill it in if you accept the file. A file
 * that claims over 2^22 pixels, or over $PIXVET_FUZZ_MAX_PIXELS, is counted and not passed.
 */
enum decoder_answer decoder_under_test(const uint8_t *data, size_t size,
                                       struct decoder_image *image);

/*
 * Optional: define it if your decoder composites animations. It gives the canvas after a frame,
 * counted from 0. The canvas starts as transparent black, and no background colour is drawn.
 */
enum decoder_answer decoder_frame_under_test(const uint8_t *data, size_t size, uint32_t frame,
                                             struct decoder_image *image);

#ifdef __cplusplus
}
#endif

#endif
