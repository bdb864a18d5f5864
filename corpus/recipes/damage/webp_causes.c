/* A WebP for each cause that leaves it a WebP. A name is the cause's kind, "--", and a variant. */
#include "corpus/recipes/webp/webp_parts.h"

enum {
    HEADER_SIZE = 12,
    VP8X_END = HEADER_SIZE + AT_DATA + 10,
};

/* One pixel: a header, then no transform, cache or meta codes, and five one-symbol codes. */
#define ONE_PIXEL "\x2f\0\0\0\x10\x88\x88\x08"

static struct buf *with_spare_zeros(struct family *f, size_t count)
{
    struct buf *stream = JOIN(BYTES(f->pool, ONE_PIXEL), filled(f->pool, 0, count));
    return lossless_file(warning_at(7, 7, "vp8l/trailing-data", stream));
}

static void add_ends(struct family *f)
{
    const char *clause = "rfc9649 2.4", *trailing = "riff/trailing-data";
    const struct picture *picture = opaque_picture(f), *dot = picture_solid(f->pool, 1, 1, 0);
    const struct buf *file = WEBP(vp8l(picture));
    CASE(f, "truncated--data.webp", clause, "A download stopped within the image data",
         error_at(30, 0, "riff/truncated", buf_of(f->pool, file->data, 30)));
    CASE(f, "padding--line-end.webp", clause, "A line end follows the file",
         JOIN(file, warning_at(0, 0, trailing, BYTES(f->pool, "\r\n"))), .pixels = picture);
    CASE(f, "restarted-download--whole.webp", clause, "The file is there twice",
         JOIN(file, warning_at(0, 0, trailing, JOIN(file))), .pixels = picture);
    CASE(f, "chunk-past-end--exif.webp", clause, "EXIF was appended, and File Size left as it was",
         JOIN(WEBP(warning_at(AT_DATA, 3, "webp/flag-unused", vp8x(f, HAS_EXIF)), vp8l(picture)),
              warning_at(0, 0, trailing, exif(f))),
         .pixels = picture);
    CASE(f, "spare-bytes--two.webp", "rfc9649 3.8", "Two zero bytes end the lossless stream",
         with_spare_zeros(f, 2), .pixels = dot);
    CASE(f, "zeroed-tail--lossless.webp", "rfc9649 3.8", "The stream ends in a long run of zeros",
         with_spare_zeros(f, 40), .pixels = dot);
}

static void add_encoder_mistakes(struct family *f)
{
    const struct picture *picture = opaque_picture(f);
    CASE(f, "unfinished-header--pipe.webp", "rfc9649 2.4", "File Size was never filled in",
         error_at(AT_SIZE, 0, "riff/size", with_size(0, WEBP(vp8l(picture)))), .pixels = picture);
    CASE(f, "misspelt-chunk--exif.webp", "rfc9649 2.7", "EXIF is spelt Exif",
         WEBP(warning_at(AT_DATA, 3, "webp/flag-unused", vp8x(f, HAS_EXIF)), vp8l(picture),
              patched(exif(f), 0, BYTES(f->pool, "Exif"))),
         .pixels = picture);

    struct buf *frame = error_at(AT_DATA, 0, "webp/frame-outside-canvas", anmf(vp8l(picture)));
    CASE(f, "small-canvas--every-frame.webp", "rfc9649 2.7.2",
         "The canvas is narrower than the frames",
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ANIMATION, WIDTH - 1, HEIGHT)), anim(f), frame,
              frame));

    struct buf *lossy = first_bytes(12, keyframe_data(lossy_frame(f)));
    CASE(f, "short-stream--first-partition.webp", "rfc6386 9.1",
         "The frame was cut, and the sizes written to match",
         WEBP(chunk("VP8 ", error_at(0, 5, "vp8/first-partition", lossy))));

    /* Read as a stream, 0x2f starts a colour table, whose first code has only lengths of 0. */
    const struct buf *one = keyframe_data(keyframe_new(f->pool, 1, 1));
    struct buf *alpha = error_at(2, 4, "vp8l/code-empty", BYTES(f->pool, "\1\x2f\0\0\0\x10"));
    CASE(f, "alpha-with-header--coded.webp", "rfc9649 2.7.1.2",
         "Coded alpha starts with a VP8L header",
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ALPHA, 1, 1)), chunk("ALPH", alpha),
              chunk("VP8 ", one)));

    /* The width is read as the reserved field, and the next chunk three bytes too late. */
    struct buf *whole = WEBP(vp8x(f, 0), vp8l(picture)), *file = buf_of(f->pool, whole->data, 21);
    put_bytes(file, whole->data + 24, whole->size - 24);
    error_at(21, 0, "webp/vp8x-reserved", error_at(VP8X_END, 0, "riff/stray-bytes", file));
    CASE(f, "short-vp8x--reserved.webp", "rfc9649 2.7", "VP8X lacks its three reserved bytes",
         error_at((int64_t)file->size, 0, "riff/truncated", file));
}

RECIPES(webp_causes)
{
    add_ends(f);
    add_encoder_mistakes(f);
}
