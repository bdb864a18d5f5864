/* Everyday damage that shows in the first bytes, and files that are no PNG or WebP at all. */
#include "corpus/recipes/png/png_chunk_cases.h"
#include "corpus/writers/text_damage.h"

static struct buf *sound_png(struct pool *pool)
{
    const struct raster *image = raster_new(pool, 4, 3, RASTER_RGB, 8);
    return png_file(image, raster_stream(image), 0);
}

static void line_endings(struct family *f)
{
    const struct buf *png = sound_png(f->pool), *lf_only = replace_text(png, "\r\n", "\n");
    const struct {
        const char *name, *description;
        struct buf *file;
    } cases[] = {
        {"crlf-to-lf.png", "CR LF became LF", replace_text(png, "\r\n", "\n")},
        {"lf-to-crlf.png", "Every LF gained a CR", replace_text(png, "\n", "\r\n")},
        {"lone-lf-to-crlf.png", "Each LF without a CR gained one",
         replace_text(lf_only, "\n", "\r\n")},
        {"lf-to-cr.png", "LF became CR", replace_text(png, "\n", "\r")},
        {"cr-to-lf.png", "CR became LF", replace_text(png, "\r", "\n")},
        {"universal-newlines.png", "CR LF and CR both became LF",
         replace_text(lf_only, "\r", "\n")},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CASE(f, cases[i].name, "png3 5.2", cases[i].description,
             error_at(4, 0, "file/png-line-endings", cases[i].file));
}

static void encodings(struct family *f)
{
    const struct buf *png = sound_png(f->pool);
    struct buf *utf16 = BYTES(f->pool, "\xff\xfe");
    for (size_t i = 0; i < png->size; i++)
        put_le16(utf16, png->data[i]);
    const char *rule = "file/png-text-encoding";
    CASE(f, "utf8-replacement.png", "png3 5.2", "Bytes above 0x7f became U+FFFD",
         error_at(0, 0, rule, replace_range(png, 0x80, 0xff, REPLACEMENT_CHARACTER)));
    CASE(f, "latin1-to-utf8.png", "png3 5.2", "Read as Latin-1 and saved as UTF-8",
         error_at(0, 0, rule, latin1_to_utf8(png)));
    CASE(f, "utf16.png", "png3 5.2", "Saved as UTF-16", error_at(0, 0, rule, utf16));
    CASE(f, "zeros-to-spaces.png", "png3 5.2", "Zero bytes became spaces",
         error_at(0, 0, rule, replace_range(png, 0, 0, " ")));
    CASE(f, "zeros-dropped.png", "png3 5.2", "Zero bytes were dropped",
         error_at(0, 0, rule, replace_range(png, 0, 0, "")));
    CASE(f, "high-bytes-dropped.png", "png3 5.2", "Bytes above 0x7f were dropped",
         error_at(0, 0, rule, replace_range(png, 0x80, 0xff, "")));
    CASE(f, "seven-bits.png", "png3 5.2", "Every high bit was cleared",
         error_at(0, 0, "file/png-high-bit", clear_high_bits(png)));
}

/* Each of these gets a case under either extension. */
static void impostors(struct family *f, const char *format, const char *clause)
{
    struct pool *pool = f->pool;
    const struct {
        const char *name, *cause, *description;
        struct buf *file;
    } cases[] = {
        {"empty", "empty", "No bytes at all", buf_new(pool)},
        {"html", "html-page", "An error page with a drawing in it",
         BYTES(pool, "\n<!DOCTYPE html>\n<html><title>404</title><svg></svg></html>\n")},
        {"xml-error", "html-page", "A storage server's refusal",
         BYTES(pool, "<?xml version=\"1.0\"?>\n<Error><Code>AccessDenied</Code></Error>")},
        {"lfs", "lfs-pointer", "A Git LFS pointer",
         BYTES(pool,
               "version https://git-lfs.github.com/spec/v1\noid sha256:"
               "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef\nsize 95\n")},
        {"symlink", "symlink-text", "The target of a symbolic link",
         BYTES(pool, "../icons/logo.png")},
        {"jpeg", "other-format", "The start of a JPEG",
         BYTES(pool, "\xff\xd8\xff\xe0\0\x10JFIF\0\1\1\0\0\1\0\1\0\0")},
        {"gif", "other-format", "The start of a GIF", BYTES(pool, "GIF89a\1\0\1\0\0\0\0;")},
        {"ico", "other-format", "A Windows icon that wraps a PNG",
         JOIN(BYTES(pool, "\0\0\1\0\1\0\4\3\0\0\1\0\x18\0\x60\0\0\0\x16\0\0\0"), sound_png(pool))},
        {"avif", "other-format", "The start of an AVIF",
         BYTES(pool, "\0\0\0\x14"
                     "ftypavif\0\0\0\0mif1")},
        {"svg", "other-format", "An SVG",
         BYTES(pool, "<?xml version=\"1.0\"?>\n<svg width=\"1\" height=\"1\"/>\n")},
        {"wave", "other-format", "Another RIFF form", BYTES(pool, "RIFF\4\0\0\0WAVE")},
        {"unrecognized", "unrecognized", "Bytes of no known format",
         BYTES(pool, "\x13\x57\x9b\xdf\x02\x46\x8a\xce\x11\x22\x33\x44\x55")},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CASE(f, pool_printf(pool, "%s.%s", cases[i].name, format), clause, cases[i].description,
             error_at(0, 0, pool_printf(pool, "file/%s-%s", format, cases[i].cause), cases[i].file),
             .format = "unknown");
}

static void png_beginnings(struct family *f)
{
    struct setting s = setting_of(f, "png3 5.2", RASTER_RGB, 8);
    const char *rule = "file/png-leading-bytes";
    add_file(&s, "bom", NULL, "A byte order mark before the signature",
             error_at(0, 0, rule, JOIN(RAW("\xef\xbb\xbf"), sound_png(f->pool))));
    add_file(
        &s, "html-first", NULL, "A script's warning before the signature",
        error_at(0, 0, rule,
                 JOIN(RAW("<br />\n<b>Warning</b>: no such key<br />\n"), sound_png(f->pool))));
    add_file(&s, "signature-byte-0", NULL, "Only the signature's first byte lost its high bit",
             error_at(0, 0, "png/signature", patched(sound_png(f->pool), 0, RAW("\x09"))));
    add_file(&s, "signature-byte-6", NULL, "The signature's 0x1a became a space",
             error_at(6, 0, "png/signature", patched(sound_png(f->pool), 6, RAW(" "))));
    KEEPS("lookalikes-inside",
          "png/signature file/png-empty file/png-line-endings file/png-text-encoding "
          "file/png-high-bit file/png-leading-bytes file/png-html-page file/png-lfs-pointer "
          "file/png-symlink-text file/png-other-format file/png-unrecognized",
          "A sound file with the signs of other files in a private chunk",
          {"teSt", DATA("\xef\xbf\xbd<html>\r\r\nGIF89a version https://git-lfs. ../a.png")});
}

static void webp_beginnings(struct family *f)
{
    /* One pixel: a header, then no transform, cache or meta codes, and five one-symbol codes. */
    const struct buf *webp = BYTES(f->pool, "RIFF\x14\0\0\0WEBPVP8L\x08\0\0\0"
                                            "\x2f\0\0\0\x10\x88\x88\x08");
    const char *rule = "file/webp-leading-bytes";
    CASE(f, "bom.webp", "rfc9649 2.4", "A byte order mark before the header",
         error_at(0, 0, rule, JOIN(BYTES(f->pool, "\xef\xbb\xbf"), webp)));
    CASE(f, "html-first.webp", "rfc9649 2.4", "A script's warning before the header",
         error_at(0, 0, rule, JOIN(BYTES(f->pool, "<b>Warning</b>\n"), webp)));
    CASE(f, "utf8-with-bom.webp", "rfc9649 2.4", "Read as Latin-1, saved as UTF-8 with a mark",
         error_at(0, 0, "riff/text-encoding",
                  BYTES(f->pool, "\xef\xbb\xbfRIFF\x14\0\0\0WEBPVP8L\x08\0\0\0"
                                 "\x2f\0\0\0\x10\xc2\x88\xc2\x88\x08")));
    CASE(f, "cut-in-riff.webp", "rfc9649 2.4", "Three bytes of the header",
         error_at(0, 0, "riff/truncated", BYTES(f->pool, "RIF")));
    CASE(f, "sound.webp", "rfc9649 2.4", "The same image with nothing before it", webp,
         .pixels = picture_solid(f->pool, 1, 1, 0),
         .borders = "file/webp-empty file/webp-leading-bytes file/webp-html-page "
                    "file/webp-lfs-pointer file/webp-symlink-text file/webp-other-format "
                    "file/webp-unrecognized");
}

RECIPES(file_damage)
{
    line_endings(f);
    encodings(f);
    impostors(f, "png", "png3 5.2");
    impostors(f, "webp", "rfc9649 2.4");
    png_beginnings(f);
    webp_beginnings(f);
}
