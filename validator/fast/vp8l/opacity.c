#include "fast/vp8l/opacity.h"

struct vp8l_opacity vp8l_plan_opacity(const struct vp8l_kernels *kernels,
                                      const struct vp8l_transforms *transforms,
                                      const struct vp8l_image *image, bool wanted)
{
    struct vp8l_opacity opacity = {.open = wanted};
    opacity.stage = vp8l_place_of(transforms, VP8L_COLOR_INDEXING);
    if (vp8l_place_of(transforms, VP8L_PREDICTOR) >= opacity.stage)
        opacity.expected = VP8L_OPAQUE_BLACK;
    if (transforms->palette) {
        const size_t reachable = (size_t)1 << (8 >> transforms->bundle_bits);
        opacity.open &=
            kernels->any_alpha_differs(transforms->palette, reachable, opacity.expected);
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
