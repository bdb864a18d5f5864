/* All the vector kernels, and the initialiser of their table; see fast/vectors.h. */
#ifndef FAST_PNG_VECTOR_KERNELS_H
#define FAST_PNG_VECTOR_KERNELS_H

#include "fast/png/vector_adler.h"
#include "fast/png/vector_copy.h"
#include "fast/png/vector_expand.h"
#include "fast/png/vector_unfilter.h"

/* It calls copy_match. */
#include "fast/png/symbol_loop.h"

#define VECTOR_KERNELS                                                                             \
    {                                                                                              \
        .decode_symbols = decode_symbols, .copy_match = copy_match, .adler = update_adler,         \
        .unfilter = unfilter, .expand_grey = expand_grey, .expand_grey_alpha = expand_grey_alpha,  \
        .narrow_rgba16 = narrow_rgba16                                                             \
    }

#endif
