/*
 * What the parts of the fast VP8L decoder share. A function that returns false or NULL has met a
 * fault that pixels do not survive, unless the session has halted or `refused` is set.
 */
#ifndef FAST_VP8L_DECODER_H
#define FAST_VP8L_DECODER_H

#include "fast/vp8l/arena.h"
#include "fast/vp8l/table.h"

struct vp8l_decoder {
    const struct vp8l_kernels *kernels;
    struct vp8l_arena arena;
    size_t table_entries; /* that the groups so far have called for */
    bool irregular;
    bool refused;                      /* by the limit on prefix code groups */
    struct vp8l_lengths lengths;       /* of the code being read */
    uint32_t cache[VP8L_MAX_ALPHABET]; /* of the image being read, by green symbol */
    struct vp8l_bits bits;
};

#endif
