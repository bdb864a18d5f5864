/* RFC 9649 2.5 to 2.7: which chunks a still image has, their order, and the VP8X chunk. */
#include "webp_parts.h"

static struct buf *image(struct family *f)
{
    return vp8l(opaque_picture(f));
}

static struct buf *misplaced(struct buf *part)
{
    return error_at(0, 0, "webp/chunk-order", part);
}

static struct buf *doubtful(struct buf *part)
{
    return warning_at(0, 0, "webp/extra-chunk-position", part);
}

static void add_simple_cases(struct family *f)
{
    const struct picture *pixels = opaque_picture(f);
    CASE(f, "simple.webp", "rfc9649 2.6", "One VP8L chunk and nothing else", WEBP(image(f)),
         .pixels = pixels,
         .borders = "webp/image-missing webp/lossless-first-chunk webp/lossless-extra-chunk "
                    "webp/bitstream-repeated");
    CASE(f, "no-chunks.webp", "rfc9649 2.2", "The file header alone",
         error_at(12, 0, "webp/image-missing", WEBP(buf_new(f->pool))));
    CASE(f, "no-image.webp", "rfc9649 2.2", "VP8X and EXIF, and no image",
         error_at(12, 0, "webp/image-missing", WEBP(vp8x(f, HAS_EXIF), exif(f))));
    CASE(f, "unknown-first.webp", "rfc9649 2.6", "An unknown chunk opens a simple file",
         WEBP(error_at(0, 0, "webp/lossless-first-chunk", unknown(f)), image(f)), .pixels = pixels);
    struct buf *control = chunk("VP8\x18", vp8x_data(f->pool, 0, WIDTH, HEIGHT));
    warning_at(0, 0, "riff/fourcc-control", control);
    CASE(f, "control-first.webp", "rfc9649 2.6", "The X of VP8X has become a control character",
         WEBP(error_at(0, 0, "webp/lossless-first-chunk", control), image(f)), .pixels = pixels);
    CASE(f, "simple-with-exif.webp", "rfc9649 2.6", "EXIF follows the image of a simple file",
         WEBP(image(f), warning_at(0, 0, "webp/lossless-extra-chunk", exif(f))), .pixels = pixels);
    CASE(f, "simple-with-unknown.webp", "rfc9649 2.6", "Two unknown chunks end a simple file",
         WEBP(image(f), warning_at(0, 0, "webp/lossless-extra-chunk", unknown(f)), unknown(f)),
         .pixels = pixels);
    CASE(f, "profile-without-vp8x.webp", "rfc9649 2.7", "ICCP and EXIF in a file without VP8X",
         WEBP(error_at(0, 0, "webp/vp8x-missing", iccp(f)), image(f), exif(f)), .pixels = pixels);
    CASE(f, "two-images.webp", "rfc9649 2.7", "A second VP8L chunk follows the first",
         WEBP(image(f), error_at(0, 0, "webp/bitstream-repeated", vp8l(translucent_picture(f)))),
         .pixels = pixels);
}

static void add_simple_lossy_cases(struct family *f)
{
    CASE(f, "lossy.webp", "rfc9649 2.5", "One 'VP8 ' chunk and nothing else", WEBP(vp8(f)),
         .pixels = lossy_picture(f), .borders = "webp/lossy-first-chunk webp/lossy-extra-chunk");
    CASE(f, "lossy-unknown-first.webp", "rfc9649 2.5", "An unknown chunk opens a simple lossy file",
         WEBP(error_at(0, 0, "webp/lossy-first-chunk", unknown(f)), vp8(f)),
         .pixels = lossy_picture(f));
    CASE(f, "lossy-with-exif.webp", "rfc9649 2.5", "EXIF follows the image of a simple lossy file",
         WEBP(vp8(f), warning_at(0, 0, "webp/lossy-extra-chunk", exif(f))),
         .pixels = lossy_picture(f));
}

static void add_order_cases(struct family *f)
{
    const struct picture *pixels = opaque_picture(f);
    const unsigned all = HAS_ICC | HAS_EXIF | HAS_XMP;
    CASE(f, "every-chunk.webp", "rfc9649 2.7", "Every chunk of a still image, in the listed order",
         WEBP(vp8x(f, all), iccp(f), image(f), exif(f), xmp(f), unknown(f)), .pixels = pixels,
         .borders = "webp/chunk-order webp/vp8x-missing webp/vp8x-repeated webp/vp8x-size "
                    "webp/vp8x-extra-fields webp/vp8x-reserved webp/canvas-mismatch "
                    "webp/flag-missing webp/flag-unused webp/iccp-repeated webp/iccp-profile "
                    "webp/metadata-repeated webp/exif-header webp/xmp-content");
    CASE(f, "metadata-early.webp", "rfc9649 2.7", "Metadata and an unknown chunk precede the image",
         WEBP(vp8x(f, all), xmp(f), iccp(f), unknown(f), exif(f), image(f)), .pixels = pixels,
         .borders = "webp/extra-chunk-position");
    CASE(f, "profile-late.webp", "rfc9649 2.7", "ICCP follows the image",
         WEBP(vp8x(f, HAS_ICC), image(f), misplaced(iccp(f))), .pixels = pixels);
    CASE(f, "image-early.webp", "rfc9649 2.7", "The image precedes VP8X and ICCP",
         WEBP(image(f), misplaced(vp8x(f, HAS_ICC)), iccp(f)), .pixels = pixels);
    CASE(f, "alpha-late.webp", "rfc9649 2.7", "ALPH follows its bitstream",
         WEBP(vp8x(f, HAS_ALPHA), vp8(f), misplaced(alph(f))), .pixels = lossy_picture(f));
    CASE(f, "unknown-before-vp8x.webp", "rfc9649 2.7.1.6", "An unknown chunk precedes VP8X",
         WEBP(doubtful(unknown(f)), vp8x(f, 0), image(f)), .pixels = pixels);
    CASE(f, "exif-after-alpha.webp", "rfc9649 2.7.1.6", "EXIF parts ALPH from its bitstream",
         WEBP(vp8x(f, HAS_ALPHA | HAS_EXIF), alph(f), doubtful(exif(f)), vp8(f)),
         .pixels = veiled_picture(f));
}

static struct buf *canvas(struct family *f, unsigned flags, uint32_t width, uint32_t height)
{
    return chunk("VP8X", vp8x_data(f->pool, flags, width, height));
}

static void add_vp8x_cases(struct family *f)
{
    const struct picture *pixels = opaque_picture(f);
    CASE(f, "vp8x-twice.webp", "rfc9649 2.7", "A second VP8X chunk ends the file",
         WEBP(vp8x(f, 0), image(f), error_at(0, 0, "webp/vp8x-repeated", vp8x(f, 0))),
         .pixels = pixels);
    struct buf *data = first_bytes(9, vp8x_data(f->pool, 0, WIDTH, HEIGHT));
    CASE(f, "vp8x-9-bytes.webp", "rfc9649 2.7", "VP8X lacks the last byte of the height",
         WEBP(error_at(AT_SIZE, 0, "webp/vp8x-size", chunk("VP8X", data)), image(f)),
         .pixels = pixels);
    data = JOIN(vp8x_data(f->pool, 0, WIDTH, HEIGHT), BYTES(f->pool, "\0"));
    CASE(f, "vp8x-11-bytes.webp", "rfc9649 2.7", "VP8X has a byte after its fields",
         WEBP(warning_at(AT_SIZE, 0, "webp/vp8x-extra-fields", chunk("VP8X", data)), image(f)),
         .pixels = pixels);

    static const struct {
        int set, field;
    } reserved[] = {{0, 0}, {6, 6}, {7, 6}, {8, 8}, {31, 8}};
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        CASE(f, pool_printf(f->pool, "vp8x-reserved-bit-%d.webp", reserved[i].set), "rfc9649 2.7",
             "A reserved bit of VP8X is set",
             WEBP(error_at(AT_DATA, reserved[i].field, "webp/vp8x-reserved",
                           vp8x(f, 1U << reserved[i].set)),
                  image(f)),
             .pixels = pixels);

    CASE(f, "canvas-wider.webp", "rfc9649 2.7", "The canvas is a pixel wider than the bitstream",
         WEBP(canvas(f, 0, WIDTH + 1, HEIGHT),
              error_at(AT_DATA + 1, 0, "webp/canvas-mismatch", image(f))));
    struct buf *widened = error_at(AT_DATA + 1, 0, "webp/canvas-mismatch", image(f));
    widened->data[AT_DATA + 1] += 100;
    CASE(f, "bitstream-wider.webp", "rfc9649 2.7",
         "The VP8L header claims a greater width than the canvas, and than its data fills",
         WEBP(vp8x(f, 0), widened));
    CASE(f, "canvas-lower.webp", "rfc9649 2.7", "The canvas is a pixel lower than the lossy image",
         WEBP(canvas(f, HAS_ALPHA, WIDTH, HEIGHT - 1), alph(f),
              error_at(AT_DATA + 6, 0, "webp/canvas-mismatch", vp8(f))));
    CASE(f, "canvas-too-large.webp", "rfc9649 2.7", "The canvas has 2^32 pixels",
         WEBP(error_at(AT_DATA + 4, 0, "webp/canvas-area", canvas(f, HAS_ANIMATION, 65536, 65536)),
              anim(f), anmf(image(f))));
    CASE(f, "canvas-largest.webp", "rfc9649 2.7", "The canvas has 2^32 - 1 pixels",
         WEBP(canvas(f, HAS_ANIMATION, 65535, 65537), anim(f), anmf(image(f))),
         .borders = "webp/canvas-area");
}

static void add_flag_cases(struct family *f)
{
    const struct picture *opaque = opaque_picture(f), *translucent = translucent_picture(f);
    const struct {
        const char *name;
        int bit;
        struct buf *chunks;
        const struct picture *pixels;
    } flags[] = {
        {"xmp", 2, JOIN(image(f), xmp(f)), opaque},
        {"exif", 3, JOIN(image(f), exif(f)), opaque},
        {"alpha", 4, vp8l(translucent), translucent},
        {"icc", 5, JOIN(iccp(f), image(f)), opaque},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        const int bit = flags[i].bit;
        CASE(f, pool_printf(f->pool, "flag-%s-true.webp", flags[i].name), "rfc9649 2.7",
             "One flag is set, and its feature is there", WEBP(vp8x(f, 1U << bit), flags[i].chunks),
             .pixels = flags[i].pixels, .borders = "webp/flag-missing webp/flag-unused");
        CASE(f, pool_printf(f->pool, "flag-%s-missing.webp", flags[i].name), "rfc9649 2.7",
             "A feature is there, and its flag is clear",
             WEBP(error_at(AT_DATA, bit, "webp/flag-missing", vp8x(f, 0)), flags[i].chunks),
             .pixels = flags[i].pixels);
        CASE(f, pool_printf(f->pool, "flag-%s-unused.webp", flags[i].name), "rfc9649 2.7",
             "A flag is set, and its feature is not there",
             WEBP(warning_at(AT_DATA, bit, "webp/flag-unused", vp8x(f, 1U << bit)), image(f)),
             .pixels = opaque);
    }
}

static void add_metadata_cases(struct family *f)
{
    const struct picture *pixels = opaque_picture(f);
    CASE(f, "two-profiles.webp", "rfc9649 2.7.1.4", "There are two ICCP chunks",
         WEBP(vp8x(f, HAS_ICC), iccp(f), warning_at(0, 0, "webp/iccp-repeated", iccp(f)), image(f)),
         .pixels = pixels);
    struct buf *profile = iccp(f);
    profile->data[AT_DATA + 36] = 'A';
    CASE(
        f, "profile-signature.webp", "rfc9649 2.7.1.4", "The profile lacks its signature",
        WEBP(vp8x(f, HAS_ICC), warning_at(AT_DATA + 36, 0, "webp/iccp-profile", profile), image(f)),
        .pixels = pixels);
    profile = chunk("ICCP", buf_new(f->pool));
    CASE(f, "profile-empty.webp", "rfc9649 2.7.1.4", "ICCP is empty",
         WEBP(vp8x(f, HAS_ICC), warning_at(AT_DATA, 0, "webp/iccp-profile", profile), image(f)),
         .pixels = pixels);
    CASE(f, "metadata-twice.webp", "rfc9649 2.7.1.5", "There are two EXIF and two XMP chunks",
         WEBP(vp8x(f, HAS_EXIF | HAS_XMP), image(f), exif(f), xmp(f),
              warning_at(0, 0, "webp/metadata-repeated", exif(f)),
              warning_at(0, 0, "webp/metadata-repeated", xmp(f))),
         .pixels = pixels);

    struct buf *data = warning_at(0, 0, "webp/xmp-content", BYTES(f->pool, "a caption"));
    CASE(f, "xmp-plain-text.webp", "rfc9649 2.7.1.5", "The XMP chunk holds plain text",
         WEBP(vp8x(f, HAS_XMP), image(f), chunk("XMP ", data)), .pixels = pixels);
}

RECIPES(webp_layout)
{
    add_simple_cases(f);
    add_simple_lossy_cases(f);
    add_order_cases(f);
    add_vp8x_cases(f);
    add_flag_cases(f);
    add_metadata_cases(f);
}
