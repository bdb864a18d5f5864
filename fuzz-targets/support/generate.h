/* Streams from the corpus writers, with every choice rolled. Marks say what must be found. */
#ifndef FUZZ_SUPPORT_GENERATE_H
#define FUZZ_SUPPORT_GENERATE_H

#include "corpus/writers/picture.h"

struct sample {
    struct buf *bytes;
    struct picture *pixels;
};

/* With plant set, each tries to plant one violation; some need suitable data. */
struct buf *generate_zlib(const struct buf *data, bool plant, struct dice *dice);
struct sample generate_png(struct pool *pool, bool plant, struct dice *dice);
struct sample generate_vp8l(struct pool *pool, bool plant, struct dice *dice);

#endif
