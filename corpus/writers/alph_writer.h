/* RFC 9649 2.7.1.2: the alpha plane of a lossy image. */
#ifndef CORPUS_WRITERS_ALPH_WRITER_H
#define CORPUS_WRITERS_ALPH_WRITER_H

#include "vp8l_writer.h"

struct alph_options {
    unsigned filter, preprocessing;
    const struct vp8l_options *coding; /* NULL for raw data. It need not say `headerless`. */
    struct dice *unused_channels;      /* If set, rolls the red, blue and alpha of coded data. */
};

/* The data of an ALPH chunk that holds the alpha of an 8-bit picture. */
struct buf *alph_data(const struct picture *picture, struct alph_options options);
/* A copy of `color` with the alpha of another picture of its size. */
struct picture *picture_with_alpha(const struct picture *color, const struct picture *alpha);

#endif
