/* The loops that have a version for each instruction set. */
#ifndef FAST_VP8_KERNELS_H
#define FAST_VP8_KERNELS_H

#include <pixvet/pixvet.h>

#include "fast/vp8/parser.h"
#include "fast/vp8/planes.h"

struct vp8_kernels {
    void (*read_macroblock)(struct vp8_parser *parser, struct vp8_neighbor *above);
    /* RFC 6386 12 and 14. It leaves the macroblock's levels cleared. */
    void (*reconstruct)(struct vp8_macroblock *macroblock, const struct vp8_site *site);
    /* RFC 6386 15. */
    void (*filter)(const struct vp8_filter_job *job);
    void (*to_rgba)(const struct vp8_row_pair *rows);
};

/* Each exists only in builds for its architecture. */
extern const struct vp8_kernels vp8_portable_kernels, vp8_sse41_kernels, vp8_avx2_kernels,
    vp8_neon_kernels;

const struct vp8_kernels *vp8_kernels_for(enum pixvet_simd wanted);

/* Kernels that serve in the table of another file. */
void vp8_read_macroblock_portably(struct vp8_parser *parser, struct vp8_neighbor *above);
void vp8_reconstruct_with_avx2(struct vp8_macroblock *macroblock, const struct vp8_site *site);

#endif
