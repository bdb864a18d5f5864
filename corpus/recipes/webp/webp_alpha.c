/* RFC 9649 2.7.1.2: the ALPH chunk of a lossy image. */
#include "webp_parts.h"

enum {
    PIXELS = WIDTH * HEIGHT,
    PREPROCESSING_SHIFT = 4,
};

static const char clause[] = "rfc9649 2.7.1.2";

static struct buf *with_alpha(struct family *f, struct buf *alpha)
{
    return WEBP(vp8x(f, HAS_ALPHA), alpha, vp8(f));
}

static struct buf *faulty_alph(struct family *f, enum vp8l_fault fault, unsigned variant)
{
    static const uint32_t argb[PIXELS] = {0x10000000, 0xc0000000, 0x30000000, 0xff000000};
    const struct vp8l_options coding = {.fault = fault, .variant = variant};
    return chunk("ALPH", alph_data(picture_from_argb(f->pool, WIDTH, HEIGHT, argb),
                                   (struct alph_options){.coding = &coding}));
}

/* The usual frame, grown to 9 by 7, under noise that makes the gradient clamp at both ends. */
static void add_plane(struct family *f, const char *name, const char *description, unsigned colors,
                      struct alph_options options, const char *borders)
{
    const struct coded_keyframe coded =
        keyframe_write(keyframe_resized(lossy_frame(f), 0, 0, 9, 7));
    const struct picture *alpha =
        picture_noise(f->pool, 9, 7, colors, colors == 1, &(struct dice){.state = 5});
    CASE(f, name, clause, description,
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ALPHA, 9, 7)),
              chunk("ALPH", alph_data(alpha, options)), chunk("VP8 ", coded.data)),
         .pixels = picture_with_alpha(coded.picture, alpha), .borders = borders);
}

static void add_sound_cases(struct family *f)
{
    const struct vp8l_options plain = {0};
    const struct vp8l_options indexed = {.transforms = {{.kind = INDEXING}}, .transform_count = 1};
    const struct vp8l_options predicted = {
        .transforms = {{.kind = PREDICTING}, {.kind = SUBTRACTING_GREEN}},
        .transform_count = 2,
        .coding[AS_ARGB].cache_bits = 3,
        .dice = &(struct dice){.state = 2}};
    for (unsigned filter = 0; filter < 4; filter++) {
        add_plane(f, pool_printf(f->pool, "raw-filter-%u.webp", filter),
                  "Raw alpha with one of the four filters", 0,
                  (struct alph_options){.filter = filter},
                  "webp/alph-raw-size webp/alph-empty webp/alph-repeated webp/alph-with-vp8l");
        add_plane(f, pool_printf(f->pool, "coded-filter-%u.webp", filter),
                  "Coded alpha with one of the four filters", 0,
                  (struct alph_options){filter, .coding = &plain}, "webp/alph-compression");
    }
    add_plane(f, "coded-indexed.webp",
              "Coded alpha of three values, bundled through a colour table", 3,
              (struct alph_options){.coding = &indexed}, NULL);
    add_plane(
        f, "coded-other-channels.webp",
        "Coded alpha with transforms, a cache, and noise in red, blue and alpha", 0,
        (struct alph_options){.coding = &predicted, .unused_channels = &(struct dice){.state = 4}},
        NULL);
    add_plane(f, "opaque.webp", "Every alpha is 255", 1, (struct alph_options){.coding = &plain},
              NULL);
    CASE(f, "level-reduction.webp", clause, "The preprocessing is level reduction",
         with_alpha(f, raw_alph(f, 1 << PREPROCESSING_SHIFT, PIXELS)), .pixels = veiled_picture(f),
         .borders = "webp/alph-preprocessing webp/alph-reserved");
}

static void add_header_cases(struct family *f)
{
    CASE(f, "empty.webp", clause, "ALPH has no bytes",
         with_alpha(f, error_at(AT_SIZE, 0, "webp/alph-empty", chunk("ALPH", buf_new(f->pool)))));
    CASE(f, "compression-2.webp", clause, "The compression method is 2",
         with_alpha(f, error_at(AT_DATA, 0, "webp/alph-compression", raw_alph(f, 2, PIXELS))));
    CASE(f, "preprocessing-2.webp", clause, "The preprocessing is 2",
         with_alpha(f, warning_at(AT_DATA, PREPROCESSING_SHIFT, "webp/alph-preprocessing",
                                  raw_alph(f, 2 << PREPROCESSING_SHIFT, PIXELS))),
         .pixels = veiled_picture(f));
    CASE(f, "reserved.webp", clause, "The lower reserved bit is set",
         with_alpha(f, error_at(AT_DATA, 6, "webp/alph-reserved", raw_alph(f, 1 << 6, PIXELS))),
         .pixels = veiled_picture(f));
}

RECIPES(webp_alpha)
{
    add_sound_cases(f);
    add_header_cases(f);
    CASE(f, "raw-short.webp", clause, "Raw alpha is a byte short",
         with_alpha(f, error_at(AT_SIZE, 0, "webp/alph-raw-size", raw_alph(f, 0, PIXELS - 1))));
    CASE(f, "raw-long.webp", clause, "Raw alpha has a byte too many",
         with_alpha(f, error_at(AT_SIZE, 0, "webp/alph-raw-size", raw_alph(f, 0, PIXELS + 1))),
         .pixels = veiled_picture(f));
    CASE(f, "coded-cut.webp", clause, "Coded alpha ends early",
         with_alpha(f, faulty_alph(f, VP8L_FAULT_CUT, 3)));
    CASE(f, "coded-cache-bits.webp", clause, "Coded alpha has an illegal cache size",
         with_alpha(f, faulty_alph(f, VP8L_FAULT_CACHE_BITS, 0)), .refuse = "rfc9649 3.6.2.3");
    CASE(f, "twice.webp", "rfc9649 2.7", "There are two ALPH chunks",
         with_alpha(f, JOIN(alph(f), error_at(0, 0, "webp/alph-repeated", alph(f)))),
         .pixels = veiled_picture(f));
    CASE(f, "flag-clear.webp", "rfc9649 2.7", "There is an ALPH chunk, and the Alpha flag is clear",
         WEBP(error_at(AT_DATA, 4, "webp/flag-missing", vp8x(f, 0)), alph(f), vp8(f)),
         .pixels = veiled_picture(f));
    CASE(f, "with-lossless.webp", clause, "ALPH precedes a VP8L chunk",
         WEBP(vp8x(f, HAS_ALPHA), warning_at(0, 0, "webp/alph-with-vp8l", alph(f)),
              vp8l(translucent_picture(f))),
         .pixels = translucent_picture(f));
}
