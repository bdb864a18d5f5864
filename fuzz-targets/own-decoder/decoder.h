/* The one function to write in order to fuzz your own decoder against pixvet's reference. */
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
     * premultiplying. 16-bit samples are rounded to nearest, and tRNS keeps the colour.
     */
    uint8_t *rgba;
};

/*
 * Decodes the still image of a PNG or WebP file that may be damaged in any way. image starts
 * zeroed; fill it in if you accept the file. Files that claim a large image are never passed.
 */
enum decoder_answer decoder_under_test(const uint8_t *data, size_t size,
                                       struct decoder_image *image);

#ifdef __cplusplus
}
#endif

#endif
