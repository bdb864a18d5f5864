/* Whether another decoder's image is the reference's, given what the specifications leave open. */
#ifndef CORPUS_LIKENESS_H
#define CORPUS_LIKENESS_H

#include <pixvet/pixvet.h>

/* Whatever these say, an 8-bit sample may stand for a 16-bit one, rounded or cut to the high byte.
 */
struct freedoms {
    bool lacks_alpha; /* The decoder's output has no alpha, so only colour is judged. */
    /* It is a canvas. The colour of a transparent pixel is then free, and a blend may be rounded
     * otherwise, a little more with each frame. */
    bool composited;
    uint64_t frame;
    /* Some colours come from VP8, and RFC 9649 does not fix their conversion. A colour then passes
     * if BT.601 gives it from the pixel's luma and any mix of its four nearest chroma samples. A
     * canvas has no planes, and is judged by the luma of the pixels that are not clipped. */
    bool lossy;
    const struct pixvet_image *planes;
    /* Nothing translucent is blended. Else a blend can hide that a lossy colour was clipped, and
     * from the second frame on only alpha is judged. */
    bool has_no_mixed_colors;
};

enum {
    LOSSY_TOLERANCE = 3, /* Both in 255ths. */
    BLEND_TOLERANCE = 2, /* And 1 more for every fourth frame. */
};

/* The first pixel that is wrong, with both values, and how many are. */
struct unlikeness {
    char text[256];
};

bool looks_like(const struct pixvet_image *actual, const struct pixvet_image *expected,
                const struct freedoms *freedoms, struct unlikeness *why);
/* Planes must be exact. `actual` has as many bytes as `expected`. */
bool has_planes(const uint8_t *actual, const struct pixvet_image *expected, struct unlikeness *why);

#endif
