/* How a lossless stream was coded, in the terms of the writer. */
#ifndef CORPUS_SHRINK_ANATOMY_VP8L_PLAN_H
#define CORPUS_SHRINK_ANATOMY_VP8L_PLAN_H

#include "chunk_file.h"
#include "corpus/writers/vp8l_options.h"

/* The image with an element for each block of a predictor or colour transform. */
struct element_grid {
    const uint32_t *elements; /* NULL if there is none, or it is faulty. */
    uint32_t columns;
    unsigned x_bits, y_bits; /* A block's size in pixels of the finished image. */
};

/* As far as the stream can be read. The options are sound, whatever it says. */
struct vp8l_plan {
    uint32_t width, height;
    struct vp8l_options options;
    struct element_grid grids[2]; /* By PREDICTING and CROSS_COLOR. */
    bool has_copies, has_cache_hits, has_simple_codes, has_normal_codes, has_max_symbol;
};

/* The data of a VP8L chunk. */
struct vp8l_plan vp8l_plan_of(struct pool *pool, struct byte_run stream);
/* That data for the stream of a coded ALPH chunk, which has no header of its own. */
struct byte_run vp8l_of_alph(struct pool *pool, struct byte_run alph, uint32_t width,
                             uint32_t height);

#endif
