/* RFC 9649 2.2 to 2.4: the file header and the framing of chunks. */
#include "webp_parts.h"

static struct buf *simple_file(struct family *f)
{
    return WEBP(vp8l(opaque_picture(f)));
}

/* A still image that ends with these bytes. */
static struct buf *ending_with(struct family *f, unsigned flags, struct buf *end)
{
    return WEBP(vp8x(f, flags), vp8l(opaque_picture(f)), end);
}

static struct buf *cut_off(size_t size, struct buf *file)
{
    return error_at((int64_t)size, 0, "riff/truncated", first_bytes(size, file));
}

static struct buf *wrong_size(const char *rule, size_t size, struct buf *file)
{
    return error_at(AT_SIZE, 0, rule, with_size(size, file));
}

static void add_size_cases(struct family *f)
{
    const struct picture *image = opaque_picture(f);
    const size_t size = simple_file(f)->size;
    CASE(f, "simple.webp", "rfc9649 2.4", "File Size is exact", simple_file(f), .pixels = image,
         .borders = "riff/truncated riff/size riff/size-odd riff/size-limit riff/trailing-data "
                    "riff/chunk-size riff/form-type");
    CASE(f, "size-counts-header.webp", "rfc9649 2.4", "File Size is the length of the whole file",
         wrong_size("riff/size", size, simple_file(f)), .pixels = image);
    CASE(f, "size-too-small.webp", "rfc9649 2.4", "File Size ends inside the image",
         wrong_size("riff/size", size - 10, simple_file(f)), .pixels = image);
    CASE(f, "size-zero.webp", "rfc9649 2.4", "File Size was never filled in",
         wrong_size("riff/size", 0, simple_file(f)), .pixels = image);
    CASE(f, "size-largest.webp", "rfc9649 2.4", "A tiny file has the largest legal File Size",
         wrong_size("riff/size", 0xfffffff6, simple_file(f)), .pixels = image);
    CASE(f, "size-above-limit.webp", "rfc9649 2.4", "File Size is 2^32 - 9",
         wrong_size("riff/size-limit", 0xfffffff7, simple_file(f)), .pixels = image);

    struct buf *file = ending_with(f, HAS_XMP, xmp(f));
    CASE(f, "size-omits-pad.webp", "rfc9649 2.4", "File Size leaves out the last padding byte",
         wrong_size("riff/size-odd", file->size - 9, file), .pixels = image);
    CASE(f, "trailing-byte.webp", "rfc9649 2.4", "One byte follows the RIFF data",
         JOIN(simple_file(f), warning_at(0, 0, "riff/trailing-data", BYTES(f->pool, "\n"))),
         .pixels = image);
    CASE(f, "trailing-chunk.webp", "rfc9649 2.4", "A whole chunk follows the RIFF data",
         JOIN(simple_file(f), warning_at(0, 0, "riff/trailing-data", unknown(f))), .pixels = image);
}

static void add_cut_cases(struct family *f)
{
    CASE(f, "cut-in-file-header.webp", "rfc9649 2.4", "The file ends inside 'WEBP'",
         cut_off(10, simple_file(f)));
    CASE(f, "cut-in-chunk-header.webp", "rfc9649 2.4", "The file ends inside Chunk Size",
         cut_off(18, simple_file(f)));
    CASE(f, "cut-in-image-header.webp", "rfc9649 2.4", "The file ends inside the VP8L header",
         cut_off(23, simple_file(f)));
    CASE(f, "cut-in-image.webp", "rfc9649 2.4", "The file ends inside the bitstream",
         cut_off(32, simple_file(f)));

    struct buf *file = ending_with(f, HAS_EXIF, exif(f));
    CASE(f, "cut-in-metadata.webp", "rfc9649 2.4", "The file ends inside EXIF, after the image",
         cut_off(file->size - 12, file), .pixels = opaque_picture(f));
    file = ending_with(f, HAS_EXIF, exif(f));
    CASE(f, "cut-between-chunks.webp", "rfc9649 2.4", "The file ends where EXIF would start",
         cut_off(file->size - exif(f)->size, file), .pixels = opaque_picture(f));
    file = WEBP(vp8x(f, HAS_ANIMATION), anim(f), anmf(vp8l(opaque_picture(f))));
    CASE(f, "cut-in-frame.webp", "rfc9649 2.4", "The file ends inside the bitstream of a frame",
         cut_off(file->size - 8, file));
}

static struct buf *unpadded(struct buf *odd_chunk)
{
    const size_t size = odd_chunk->size - 1;
    return error_at((int64_t)size, 0, "riff/pad-missing", first_bytes(size, odd_chunk));
}

static void add_padding_cases(struct family *f)
{
    const struct picture *image = opaque_picture(f);
    const unsigned both = HAS_XMP | HAS_EXIF;
    CASE(f, "padded.webp", "rfc9649 2.3", "A chunk of odd size is followed by a zero byte",
         ending_with(f, both, JOIN(xmp(f), exif(f))), .pixels = image,
         .borders = "riff/pad-missing riff/pad-nonzero");
    CASE(f, "pad-missing-last.webp", "rfc9649 2.3", "The last chunk is not padded",
         ending_with(f, HAS_XMP, unpadded(xmp(f))), .pixels = image);
    CASE(f, "pad-missing-inner.webp", "rfc9649 2.3", "A chunk follows an odd one directly",
         ending_with(f, both, JOIN(unpadded(xmp(f)), exif(f))), .pixels = image);
    CASE(f, "pad-missing-before-unknown.webp", "rfc9649 2.3",
         "An unknown chunk follows an odd one directly",
         ending_with(f, HAS_XMP, JOIN(unpadded(xmp(f)), unknown(f))), .pixels = image);
    struct buf *file = ending_with(f, HAS_XMP, unpadded(xmp(f)));
    CASE(f, "pad-missing-but-counted.webp", "rfc9649 2.3",
         "File Size counts a padding byte that was not written", with_size(file->size - 7, file),
         .pixels = image);
    CASE(f, "pad-missing-in-frame.webp", "rfc9649 2.3",
         "The padding of a frame's last chunk is outside the frame",
         WEBP(vp8x(f, HAS_ANIMATION), anim(f),
              anmf(JOIN(vp8l(image), unpadded(chunk("note", BYTES(f->pool, "!")))))),
         .pixels = image, .frames = {image});

    struct buf *odd = xmp(f);
    odd->data[odd->size - 1] = ' ';
    error_at((int64_t)odd->size - 1, 0, "riff/pad-nonzero", odd);
    CASE(f, "pad-nonzero.webp", "rfc9649 2.3", "The padding byte is a space",
         ending_with(f, both, JOIN(odd, exif(f))), .pixels = image);
}

static void add_framing_cases(struct family *f)
{
    const struct picture *image = opaque_picture(f);
    CASE(f, "empty-chunk.webp", "rfc9649 2.3", "The file ends with a bare chunk header",
         ending_with(f, 0, chunk("exif", buf_new(f->pool))), .pixels = image,
         .borders = "riff/stray-bytes");
    CASE(f, "stray-bytes.webp", "rfc9649 2.3", "The RIFF data ends with six bytes of a header",
         ending_with(f, 0, error_at(0, 0, "riff/stray-bytes", first_bytes(6, unknown(f)))),
         .pixels = image);
    CASE(f, "stray-noise.webp", "rfc9649 2.3", "Noise stands where a chunk must start",
         ending_with(f, 0,
                     error_at(0, 0, "riff/stray-bytes",
                              BYTES(f->pool, "\x91\x07\xe3\x5a\x11\xc4\x9b\x60\x02\xfe"))),
         .pixels = image);
    struct buf *shortened =
        with_size(1, chunk("note", BYTES(f->pool, "hi\x91\x07\xe3\x5a\x11\xc4\x9b\x60")));
    CASE(f, "chunk-too-short.webp", "rfc9649 2.3", "An odd Chunk Size ends early in the payload",
         ending_with(f, 0, error_at(AT_DATA + 2, 0, "riff/stray-bytes", shortened)),
         .pixels = image);
    CASE(f, "chunk-too-long.webp", "rfc9649 2.3", "A chunk passes the end of the file by one byte",
         ending_with(f, 0, wrong_size("riff/chunk-size", 3, unknown(f))), .pixels = image);
    CASE(f, "image-too-long.webp", "rfc9649 2.3",
         "The size of VP8L takes in the next chunk and more",
         WEBP(vp8x(f, HAS_EXIF), wrong_size("riff/chunk-size", 0x10000, vp8l(image)), exif(f)),
         .pixels = image);
    CASE(f, "subchunk-too-long.webp", "rfc9649 2.3", "A chunk passes the end of its frame",
         WEBP(vp8x(f, HAS_ANIMATION | HAS_EXIF), anim(f),
              anmf(JOIN(vp8l(image), wrong_size("riff/chunk-size", 4, unknown(f)))), exif(f)),
         .pixels = image, .frames = {image});
    CASE(f, "fourcc-ascii.webp", "rfc9649 2.2",
         "A FourCC has the first and the last printable character",
         ending_with(f, 0, chunk("no~ ", BYTES(f->pool, "hi"))), .pixels = image,
         .borders = "riff/fourcc riff/fourcc-control");
    const char *control = "riff/fourcc-control";
    CASE(f, "fourcc-control.webp", "rfc9649 2.2", "A FourCC has the byte 0x7f",
         ending_with(f, 0, warning_at(0, 0, control, chunk("not\x7f", BYTES(f->pool, "hi")))),
         .pixels = image);
    CASE(f, "zero-fill.webp", "rfc9649 2.2", "The RIFF data ends with 24 zero bytes",
         ending_with(f, 0, warning_at(0, 0, control, filled(f->pool, 0, 24))), .pixels = image);
    CASE(f, "fourcc-not-ascii.webp", "rfc9649 2.2", "A FourCC has the byte 0x80",
         ending_with(f, 0, error_at(0, 0, "riff/fourcc", chunk("not\x80", BYTES(f->pool, "hi")))),
         .pixels = image);
}

RECIPES(webp_riff)
{
    add_size_cases(f);
    add_cut_cases(f);
    add_padding_cases(f);
    add_framing_cases(f);
}
