#include "fast/vp8l/opacity.h"

struct vp8l_opacity vp8l_plan_opacity(const struct vp8l_kernels *kernels,
                                      const struct vp8l_transforms *transforms,
                                      const struct vp8l_image *image, bool wanted)
{
    struct vp8l_opacity opacity = {.open = wanted,
                                   .stage = vp8l_place_of(transforms, VP8L_COLOR_INDEXING),
                                   .expected = vp8l_opaque_alpha(transforms)};
    if (transforms->palette) {
        opacity.open &= vp8l_palette_may_be_clear(kernels, transforms);
    } else if (!image->alpha_varies && image->alpha == opacity.expected) {
        /* Only a hit on a slot of the cache that was never written can bring another alpha: 0. */
        opacity.open &= image->cache_bits && opacity.expected != 0;
    }
    return opacity;
}

void vp8l_inspect_opacity(const struct vp8l_kernels *kernels, struct vp8l_opacity *opacity,
                          const struct vp8l_band *band)
{
    opacity->transparent = kernels->any_alpha_differs(
        band->pixels, (size_t)band->width * band->rows, opacity->expected);
    opacity->open = !opacity->transparent;
}
