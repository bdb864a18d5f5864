/* All the kernels for vectors of one half, and the initialiser of their table. */
#ifndef FAST_VP8_VECTOR_KERNELS_H
#define FAST_VP8_VECTOR_KERNELS_H

#include "fast/vp8/kernels.h"
#include "fast/vp8/vector_color.h"
#include "fast/vp8/vector_filter.h"
#include "fast/vp8/vector_reconstruct.h"

#define VECTOR_KERNELS                                                                             \
    {                                                                                              \
        .read_macroblock = vp8_read_macroblock_portably, .reconstruct = reconstruct,               \
        .filter = filter, .to_rgba = to_rgba                                                       \
    }

#endif
