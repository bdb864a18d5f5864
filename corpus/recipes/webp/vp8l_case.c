#include "vp8l_case.h"

void add_vp8l(struct family *f, const struct picture *picture, struct vp8l_case c)
{
    const enum vp8l_fault fault = c.options.fault;
    const bool survives = fault == VP8L_SOUND || fault == VP8L_FAULT_TRAILING_DATA ||
                          fault == VP8L_FAULT_LONE_LEAF || fault == VP8L_FAULT_LONE_LENGTH_LEAF;
    CASE(f, pool_printf(f->pool, "%s.webp", c.name), pool_printf(f->pool, "rfc9649 %s", c.section),
         c.description, lossless_file(vp8l_stream(picture, &c.options)),
         .pixels = survives ? picture : NULL, .borders = c.borders,
         .refuse = fault == VP8L_FAULT_CACHE_BITS ? "rfc9649 3.6.2.3" : NULL);
}

void add_vp8l_tokens(struct family *f, uint32_t width, uint32_t height,
                     const struct pixel_token *tokens, struct vp8l_case c)
{
    c.options.coding[AS_ARGB].tokens = tokens;
    add_vp8l(f, vp8l_expand(f->pool, width, height, &c.options.coding[AS_ARGB]), c);
}

struct picture *fixed_noise(struct family *f, uint32_t width, uint32_t height, unsigned colors,
                            bool opaque)
{
    return picture_noise(f->pool, width, height, colors, opaque, &(struct dice){.state = 3});
}

struct vp8l_options options_with_role(enum coded_role role)
{
    struct vp8l_options options = {.fault_role = role};
    if (role == AS_ENTROPY) {
        options.prefix_bits = 2;
        options.group_count = 2;
    } else if (role != AS_ARGB) {
        options.transform_count = 1;
        options.transforms[0].kind = role == AS_PREDICTOR ? PREDICTING
                                     : role == AS_COLOR   ? CROSS_COLOR
                                                          : INDEXING;
    }
    return options;
}
