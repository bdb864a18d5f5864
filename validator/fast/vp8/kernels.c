/* The portable kernels gathered, and the choice among the versions. */
#include "fast/vp8/kernels.h"

#include "fast/cpu.h"
#include "fast/vp8/color.h"
#include "fast/vp8/filter.h"
#include "fast/vp8/reconstruct.h"
#include "fast/vp8/token_loop.h"

void vp8_read_macroblock_portably(struct vp8_parser *parser, struct vp8_neighbor *above)
{
    read_macroblock(parser, above);
}

static void reconstruct(struct vp8_macroblock *macroblock, const struct vp8_site *site)
{
    vp8_reconstruct_portably(macroblock, site);
}

const struct vp8_kernels vp8_portable_kernels = {
    .read_macroblock = vp8_read_macroblock_portably,
    .reconstruct = reconstruct,
    .filter = vp8_filter_portably,
    .to_rgba = vp8_to_rgba_portably,
};

const struct vp8_kernels *vp8_kernels_for(enum pixvet_simd wanted)
{
    switch (usable_simd(wanted)) {
#if defined(FAST_HAS_X86)
    case PIXVET_SIMD_SSE41:
        return &vp8_sse41_kernels;
    case PIXVET_SIMD_AVX2:
        return &vp8_avx2_kernels;
#elif defined(FAST_HAS_NEON)
    case PIXVET_SIMD_NEON:
        return &vp8_neon_kernels;
#endif
    default:
        return &vp8_portable_kernels;
    }
}
