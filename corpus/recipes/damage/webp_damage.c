/* WebP files that were handled as text, and sound ones that happen to look as if they had been. */
#include "corpus/recipes/webp/webp_parts.h"
#include "corpus/writers/text_damage.h"

#include <string.h>

/* The offset of the first byte from first to last, which is where the damage starts. */
static int64_t find_range(const struct buf *file, unsigned first, unsigned last)
{
    size_t at = 0;
    while (at < file->size && (file->data[at] < first || file->data[at] > last))
        at++;
    return (int64_t)at;
}

static struct buf *add_returns(const struct buf *file)
{
    return error_at(find_range(file, '\n', '\n'), 0, "riff/line-endings",
                    replace_text(file, "\n", "\r\n"));
}

static struct buf *drop_returns(const struct buf *file)
{
    return error_at(AT_SIZE, 0, "riff/line-endings", replace_text(file, "\r\n", "\n"));
}

/* Reads the bytes as Latin-1, or else replaces those that are not ASCII with U+FFFD. */
static struct buf *save_as_utf8(const struct buf *file, bool latin1)
{
    return error_at(find_range(file, 0x80, 0xff), 0, "riff/text-encoding",
                    latin1 ? latin1_to_utf8(file)
                           : replace_range(file, 0x80, 0xff, REPLACEMENT_CHARACTER));
}

static struct buf *send_in_7_bits(const struct buf *file)
{
    return error_at(AT_SIZE, 0, "riff/high-bit", clear_high_bits(file));
}

static struct buf *replace_bytes(const struct buf *file, unsigned first, unsigned last,
                                 const char *replacement)
{
    return error_at(AT_SIZE, 0, "riff/text-encoding",
                    replace_range(file, first, last, replacement));
}

/* A still image, filled up by an unknown chunk so that File Size has a chosen value. */
static struct buf *file_of_size(struct family *f, size_t file_size, const char *text)
{
    struct buf *start = JOIN(vp8x(f, 0), vp8l(opaque_picture(f)));
    struct buf *filler = buf_of(f->pool, text, strlen(text));
    put_fill(filler, 'x', file_size - 4 - start->size - AT_DATA - filler->size);
    return WEBP(start, chunk("note", filler));
}

static void add_line_ending_cases(struct family *f)
{
    CASE(f, "lf-to-crlf.webp", "rfc9649 2.4", "LF became CR LF, also in the size of VP8X",
         add_returns(file_of_size(f, 0x100, "")));
    CASE(f, "lf-to-crlf-in-file-size.webp", "rfc9649 2.4", "LF became CR LF, which moved 'WEBP'",
         add_returns(file_of_size(f, 0x10a, "")));
    /* Bytes 21 and 22 hold the width less one, 0x0a0d. */
    const struct picture *wide = picture_solid(f->pool, 0x0a0d + 1, 1, 0xff336699);
    struct buf *file = WEBP(vp8l(wide));
    CASE(f, "crlf-to-lf.webp", "rfc9649 2.4", "CR LF became LF in the VP8L header",
         drop_returns(file));
    CASE(f, "crlf-in-header.webp", "rfc9649 2.4", "The only LF of a sound file follows a CR", file,
         .pixels = wide, .borders = "riff/line-endings");
    CASE(f, "crlf-and-trailing-byte.webp", "rfc9649 2.4",
         "The only LF follows a CR and the file is a byte too long, but its image is sound",
         JOIN(file, warning_at(0, 0, "riff/trailing-data", BYTES(f->pool, "!"))), .pixels = wide,
         .borders = "riff/line-endings");
    /* The two bytes of this width are CR and LF. */
    const struct coded_keyframe lossy = keyframe_write(keyframe_new(f->pool, 0x0a0d, 1));
    CASE(f, "crlf-in-lossy.webp", "rfc9649 2.4", "The only LF of a sound lossy file follows a CR",
         WEBP(chunk("VP8 ", lossy.data)), .pixels = lossy.picture);
}

static void add_replacement_cases(struct family *f)
{
    const char *clause = "rfc9649 2.4";
    CASE(f, "zeros-to-spaces.webp", clause, "An editor saved zero bytes as spaces",
         replace_bytes(file_of_size(f, 0x100, ""), 0, 0, " "));
    CASE(f, "high-bytes-dropped.webp", clause, "Bytes above 0x7f were dropped",
         replace_bytes(file_of_size(f, 0x100, ""), 0x80, 0xff, ""));
    CASE(f, "high-bytes-dropped-in-file-size.webp", clause,
         "Dropping bytes above 0x7f moved 'WEBP'",
         replace_bytes(file_of_size(f, 0x180, ""), 0x80, 0xff, ""));
    CASE(f, "question-marks.webp", clause, "Bytes above 0x7f became '?'",
         replace_bytes(WEBP(vp8l(opaque_picture(f))), 0x80, 0xff, "?"));

    struct buf *file =
        WEBP(vp8x(f, 0), chunk("note", filled(f->pool, 'x', 64)), vp8l(opaque_picture(f)));
    CASE(f, "cut-in-text.webp", clause, "A cut leaves nothing but ASCII",
         error_at(100, 0, "riff/truncated", first_bytes(100, file)));
}

RECIPES(webp_damage)
{
    add_line_ending_cases(f);
    add_replacement_cases(f);

    CASE(f, "utf8-from-latin1.webp", "rfc9649 2.4", "Read as Latin-1 and saved as UTF-8",
         save_as_utf8(file_of_size(f, 0x100, ""), true));
    CASE(f, "utf8-replaced.webp", "rfc9649 2.4", "Bytes above 0x7f became U+FFFD",
         save_as_utf8(file_of_size(f, 0x100, ""), false));
    CASE(f, "utf8-in-file-size.webp", "rfc9649 2.4", "Saving as UTF-8 moved 'WEBP'",
         save_as_utf8(file_of_size(f, 0x180, ""), false));
    CASE(f, "utf8-in-chunk.webp", "rfc9649 2.4", "A sound file holds U+FFFD in a chunk",
         file_of_size(f, 0x100, REPLACEMENT_CHARACTER), .pixels = opaque_picture(f),
         .borders = "riff/text-encoding riff/high-bit");

    CASE(f, "high-bit.webp", "rfc9649 2.4", "Bit 7 was cleared, also in File Size",
         send_in_7_bits(file_of_size(f, 0x180, "")));
    struct buf *frame = keyframe_data(lossy_frame(f));
    put_fill(frame, 0xc5, 32);
    CASE(f, "high-bit-sizes-intact.webp", "rfc9649 2.4",
         "Bit 7 was cleared, which spared the sizes", send_in_7_bits(WEBP(chunk("VP8 ", frame))));

    struct buf *sound = WEBP(vp8l(opaque_picture(f))), *moved = buf_new(f->pool);
    put_slice(moved, sound, 0, 8);
    expect_error(moved, "riff/form-type");
    put_u8(moved, 0);
    put_slice(moved, sound, 8, sound->size - 8);
    CASE(f, "form-type-moved.webp", "rfc9649 2.4", "A byte was put in before 'WEBP'", moved);
}
