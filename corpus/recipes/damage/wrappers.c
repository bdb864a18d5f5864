/* Files that hold an image in another form, or none. A name is the cause's kind, "--", and more. */
#include "corpus/recipes/recipe.h"

static struct buf *base64(const struct buf *data)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    struct buf *text = buf_new(data->pool);
    for (size_t start = 0; start < data->size; start += 3) {
        uint32_t group = 0;
        for (size_t i = start; i < start + 3; i++)
            group = group << 8 | (i < data->size ? data->data[i] : 0);
        for (unsigned i = 0; i < 4; i++)
            put_u8(text,
                   start + i <= data->size ? (uint8_t)digits[group >> (18 - 6 * i) & 63] : '=');
    }
    return text;
}

static struct buf *as_numbers(const struct buf *data, bool hexadecimal)
{
    struct buf *text = buf_new(data->pool);
    for (size_t i = 0; i < data->size; i++)
        put_text(text, hexadecimal ? pool_printf(data->pool, "%02x", data->data[i])
                                   : pool_printf(data->pool, "%c%u", i ? ',' : '[', data->data[i]));
    return hexadecimal ? text : JOIN(text, BYTES(data->pool, "]"));
}

static struct buf *in_tar(const struct buf *data)
{
    struct buf *header = patched(filled(data->pool, 0, 512), 0, BYTES(data->pool, "image"));
    patched(header, 257, BYTES(data->pool, "ustar"));
    return JOIN(header, data, filled(data->pool, 0, 512 - data->size));
}

/* RFC 1952: the header, and the image as a stored block. Only the first bytes are ever read. */
static struct buf *gzip_start(const struct buf *data)
{
    struct buf *out = BYTES(data->pool, "\x1f\x8b\x08\0\0\0\0\0\0\3\1");
    put_le16(out, (unsigned)data->size);
    put_le16(out, ~(unsigned)data->size & 0xffff);
    return JOIN(out, data);
}

static void add_wrappers(struct family *f, const char *format, const char *clause,
                         const struct buf *image)
{
    struct pool *pool = f->pool;
    const char *other = "other-format";
    struct buf *prefix = buf_new(pool);
    put_text(prefix, pool_printf(pool, "data:image/%s;base64,", format));
    const struct {
        const char *kind, *rule, *description;
        struct buf *file;
    } cases[] = {
        {"base64", other, "Saved as base64 text", JOIN(base64(image), BYTES(pool, "\r\n"))},
        {"data-url", other, "Saved as a data: URL", JOIN(prefix, base64(image))},
        {"hex-text", other, "Saved as hexadecimal text", as_numbers(image, true)},
        {"number-list", other, "Saved as a JSON array", as_numbers(image, false)},
        {"escaped-text", other, "The start of Python's text for the bytes",
         *format == 'p' ? BYTES(pool, "b'\\x89PNG\\r\\n") : BYTES(pool, "b'RIFF\\x14\\x00")},
        {"gzip", other, "The start of the image's gzip file", gzip_start(image)},
        {"compressed", other, "The start of a Zstandard frame",
         BYTES(pool, "\x28\xb5\x2f\xfd\x24")},
        {"archive", other, "A tar archive whose first member is the image", in_tar(image)},
        {"apple-double", other, "The companion that macOS writes beside the image",
         BYTES(pool, "\0\5\x16\7\0\2\0\0Mac OS X        ")},
        {other, other, "The start of a WebM video",
         BYTES(pool, "\x1a\x45\xdf\xa3\x9f\x42\x86\x81")},
        {"misdecoded-data-url", "unrecognized", "The start of a data: URL, decoded with its prefix",
         BYTES(pool, "\x75\xab\x5a\x8a\x66\xa0\x7b\xfa\x67\x81\xb6\xac")},
        {"zeroed-file", "unrecognized", "Every byte is zero", filled(pool, 0, image->size)},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CASE(f, pool_printf(pool, "%s--%s.%s", cases[i].kind, format, format), clause,
             cases[i].description,
             error_at(0, 0, pool_printf(pool, "file/%s-%s", format, cases[i].rule), cases[i].file),
             .format = "unknown");
}

RECIPES(wrappers)
{
    const struct raster *raster = raster_new(f->pool, 4, 3, RASTER_RGB, 8);
    add_wrappers(f, "png", "png3 5.2", png_file(raster, raster_stream(raster), 0));
    add_wrappers(f, "webp", "rfc9649 2.4",
                 lossless_file(vp8l_stream(picture_solid(f->pool, 2, 2, 0xff336699), NULL)));
}
