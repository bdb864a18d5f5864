/* RFC 9649 2.7.1.2: the ALPH chunk of a lossy image. */
#include "webp_parts.h"

enum {
    PIXELS = WIDTH * HEIGHT,
    CODED = 1,
    FILTER_SHIFT = 2,
    PREPROCESSING_SHIFT = 4,
};

static const char clause[] = "rfc9649 2.7.1.2";

static struct buf *with_alpha(struct family *f, struct buf *alpha)
{
    return WEBP(vp8x(f, HAS_ALPHA), alpha, noted_vp8(grey_frame(f)));
}

static struct buf *coded_alph(struct family *f, unsigned header, enum vp8l_fault fault,
                              unsigned variant)
{
    const struct vp8l_options options = {.headerless = true, .fault = fault, .variant = variant};
    struct buf *data = buf_new(f->pool);
    put_u8(data, header | CODED);
    put_buf(data, vp8l_stream(opaque_picture(f), &options));
    return chunk("ALPH", data);
}

static void add_sound_cases(struct family *f)
{
    for (unsigned filter = 0; filter < 4; filter++) {
        CASE(f, pool_printf(f->pool, "raw-filter-%u.webp", filter), clause,
             "Raw alpha with one of the four filters",
             with_alpha(f, raw_alph(f, filter << FILTER_SHIFT, PIXELS)),
             .borders =
                 "webp/alph-raw-size webp/alph-empty webp/alph-repeated webp/alph-with-vp8l");
        CASE(f, pool_printf(f->pool, "coded-filter-%u.webp", filter), clause,
             "Coded alpha with one of the four filters",
             with_alpha(f, coded_alph(f, filter << FILTER_SHIFT, VP8L_SOUND, 0)),
             .borders = "webp/alph-compression");
    }
    CASE(f, "level-reduction.webp", clause, "The preprocessing is level reduction",
         with_alpha(f, raw_alph(f, 1 << PREPROCESSING_SHIFT, PIXELS)),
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
                                  raw_alph(f, 2 << PREPROCESSING_SHIFT, PIXELS))));
    CASE(f, "reserved.webp", clause, "The lower reserved bit is set",
         with_alpha(f, error_at(AT_DATA, 6, "webp/alph-reserved", raw_alph(f, 1 << 6, PIXELS))));
}

RECIPES(webp_alpha)
{
    add_sound_cases(f);
    add_header_cases(f);
    CASE(f, "raw-short.webp", clause, "Raw alpha is a byte short",
         with_alpha(f, error_at(AT_SIZE, 0, "webp/alph-raw-size", raw_alph(f, 0, PIXELS - 1))));
    CASE(f, "raw-long.webp", clause, "Raw alpha has a byte too many",
         with_alpha(f, error_at(AT_SIZE, 0, "webp/alph-raw-size", raw_alph(f, 0, PIXELS + 1))));
    CASE(f, "coded-cut.webp", clause, "Coded alpha ends early",
         with_alpha(f, coded_alph(f, 0, VP8L_FAULT_CUT, 3)));
    CASE(f, "coded-cache-bits.webp", clause, "Coded alpha has an illegal cache size",
         with_alpha(f, coded_alph(f, 0, VP8L_FAULT_CACHE_BITS, 0)), .refuse = "rfc9649 3.6.2.3");
    CASE(f, "twice.webp", "rfc9649 2.7", "There are two ALPH chunks",
         with_alpha(f, JOIN(alph(f), error_at(0, 0, "webp/alph-repeated", alph(f)))));
    CASE(f, "flag-clear.webp", "rfc9649 2.7", "There is an ALPH chunk, and the Alpha flag is clear",
         WEBP(error_at(AT_DATA, 4, "webp/flag-missing", vp8x(f, 0)), alph(f),
              noted_vp8(grey_frame(f))));
    CASE(f, "with-lossless.webp", clause, "ALPH precedes a VP8L chunk",
         WEBP(vp8x(f, HAS_ALPHA), warning_at(0, 0, "webp/alph-with-vp8l", alph(f)),
              vp8l(translucent_picture(f))),
         .pixels = translucent_picture(f));
}
