/* 3.8.1: the stream as a whole. */
#include "vp8l_writer.h"

#include "vp8l_transforms.h"

void put_vp8l_header(struct buf *out, uint32_t width, uint32_t height, bool alpha_is_used)
{
    put_u8(out, 0x2f);
    put_bits(out, width - 1, 14);
    put_bits(out, height - 1, 14);
    put_bits(out, alpha_is_used, 1);
    put_bits(out, 0, 3); /* The version. */
}

static bool uses_alpha(struct plane image)
{
    for (size_t i = 0; i < plane_size(image); i++)
        if (image.argb[i] >> 24 != 0xff)
            return true;
    return false;
}

static struct plane put_transforms(struct buf *out, struct plane image,
                                   const struct vp8l_options *options)
{
    const struct transform_plan *written[TRANSFORM_KINDS];
    unsigned count = 0;
    for (unsigned i = 0; i < options->transform_count; i++) {
        const uint64_t before = out->bits;
        image = put_transform(out, image, &options->transforms[i], false, options);
        if (out->bits != before)
            written[count++] = &options->transforms[i];
    }
    if (options->fault == VP8L_FAULT_TRANSFORM_REPEATED && count)
        image = put_transform(out, image, written[options->variant % count], true, options);
    put_bits(out, 0, 1);
    return image;
}

struct buf *vp8l_stream(const struct picture *picture, const struct vp8l_options *options)
{
    const struct vp8l_options plain = {0};
    if (!options)
        options = &plain;
    struct buf *out = buf_new(picture->pool);
    const struct plane image = {picture->width, picture->height, picture_argb(picture)};
    if (!options->headerless)
        put_vp8l_header(out, image.width, image.height, uses_alpha(image));
    out->cut_size = out->size + options->variant;
    out->cut_rule = options->fault == VP8L_FAULT_CUT ? "vp8l/truncated" : NULL;
    put_coded_image(out, put_transforms(out, image, options), AS_ARGB, options);
    out->cut_rule = NULL;
    out->cut = false;
    if (options->fault == VP8L_FAULT_TRAILING_DATA) {
        expect_warning(out, "vp8l/trailing-data");
        put_bits(out, options->variant % 2, options->variant % 2 ? 1 : 8);
    }
    put_padding(out, 0);
    return out;
}
