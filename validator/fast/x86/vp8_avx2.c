/* The VP8 kernels for AVX2, and the parser with the shifts and counts of BMI2 and LZCNT. */
#define VECTOR_HALVES 2
#include "fast/x86/operations.h"

#include "fast/vp8/kernels.h"
#include "fast/vp8/token_loop.h"
#include "fast/vp8/vector_color.h"
#include "fast/vp8/vector_filter.h"

TARGET static void read_macroblock_with_bmi2(struct vp8_parser *parser, struct vp8_neighbor *above)
{
    read_macroblock(parser, above);
}

const struct vp8_kernels vp8_avx2_kernels = {
    .read_macroblock = read_macroblock_with_bmi2,
    .reconstruct = vp8_reconstruct_with_avx2,
    .filter = filter,
    .to_rgba = to_rgba,
};
