/* Chunk framing, chunk types, and how a file ends. */
#include "png_chunk_cases.h"

/* Offsets in a file of IHDR, IDAT and IEND. */
enum {
    IDAT_OFFSET = 33,
    IEND_SIZE = 12
};

static struct buf *plain(const struct setting *s)
{
    return png_file(s->image, raster_stream(s->image), 0);
}

static struct buf *cut_to(struct buf *file, size_t size, const char *rule, size_t finding)
{
    return error_at((int64_t)finding, 0, rule, first_bytes(size, file));
}

static void endings(struct family *f)
{
    struct setting s = setting_of(f, "png3 5.3", RASTER_RGB, 8);
    const size_t size = plain(&s)->size, iend = size - IEND_SIZE;
    const char *cut = "png/truncated";
    add_file(&s, "cut-in-iend", NULL, "The last byte is missing",
             cut_to(plain(&s), size - 1, cut, iend));
    add_file(&s, "cut-in-header", NULL, "The file ends within IEND's header",
             cut_to(plain(&s), iend + 7, cut, iend));
    add_file(&s, "cut-in-crc", NULL, "The file ends within IDAT's CRC",
             cut_to(plain(&s), iend - 2, cut, IDAT_OFFSET));
    add_file(&s, "whole", "png/truncated png/iend-missing png/data-after-iend png/crc",
             "The file ends with its IEND", plain(&s));

    s.pixels_lost = true;
    add_file(&s, "cut-in-signature", NULL, "Five bytes of the signature",
             cut_to(plain(&s), 5, "png/signature", 0));
    add_file(&s, "cut-in-ihdr", NULL, "The file ends within IHDR", cut_to(plain(&s), 20, cut, 8));
    add_file(&s, "cut-in-idat", NULL, "The file ends within the image data",
             cut_to(plain(&s), IDAT_OFFSET + 20, cut, IDAT_OFFSET));
    add_file(&s, "zero-filled", NULL, "A download that has its full size but ends in zeros",
             error_at(IDAT_OFFSET, 0, cut,
                      patched(plain(&s), IDAT_OFFSET + 20,
                              filled(f->pool, 0, size - IDAT_OFFSET - 20))));

    s.clause = "png3 11.2";
    add_file(&s, "signature-alone", NULL, "No chunks", cut_to(plain(&s), 8, "png/iend-missing", 8));
    add_file(&s, "cut-between-idats", NULL, "The file ends after the first of several IDATs",
             cut_to(png_file(s.image, raster_stream(s.image), 10), IDAT_OFFSET + 22,
                    "png/iend-missing", IDAT_OFFSET + 22));
    s.pixels_lost = false;
    add_file(&s, "no-iend", NULL, "All but IEND",
             cut_to(plain(&s), iend, "png/iend-missing", iend));

    s.clause = "png3 15.3.1";
    const char *after = "png/data-after-iend";
    add_file(&s, "byte-after-iend", NULL, "A line feed follows IEND",
             error_at((int64_t)size, 0, after, JOIN(plain(&s), RAW("\n"))));
    add_file(&s, "png-after-iend", NULL, "A second PNG follows IEND",
             error_at((int64_t)size, 0, after, JOIN(plain(&s), plain(&s))));
    struct buf *file = plain(&s);
    expect_error_at(file, put_png_chunk(file, "IEND", NULL), after);
    add_file(&s, "two-iends", NULL, "A second IEND follows the first", file);
}

static void lengths(struct family *f)
{
    struct setting s = setting_of(f, "png3 5.3", RASTER_RGB, 8);
    const uint32_t length = (uint32_t)raster_stream(s.image)->size;
    const struct {
        const char *name, *description;
        uint32_t length;
    } cases[] = {
        {"length-2-31", "A length of 2^31", 0x80000000},
        {"length-past-end", "A length that reaches past the end of a whole file", 0x7fffffff},
        {"length-short", "A length that is 3 too small", length - 3},
        {"length-long", "A length that is 9 too large", length + 9},
    };
    KEEPS("length-zero", "png/chunk-length", "A chunk without data", {"teSt", DATA("")});
    const size_t iend = plain(&s)->size - IEND_SIZE;
    add_file(
        &s, "length-of-iend", NULL, "A whole file in which IEND claims a byte of data",
        error_at((int64_t)iend, 0, "png/chunk-length", patched(plain(&s), iend, NUMBERS(4, 1))));
    s.pixels_lost = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        add_file(&s, cases[i].name, NULL, cases[i].description,
                 error_at(IDAT_OFFSET, 0, "png/chunk-length",
                          patched(plain(&s), IDAT_OFFSET, NUMBERS(4, cases[i].length))));

    struct buf *file = file_with(
        s.image, (const struct piece[]){{"tEXt", DATA("k\0SeveralWordsThatReadAsAHeader")}, {0}});
    add_file(
        &s, "length-into-text", NULL, "A length that leads to letters within a text",
        error_at(IDAT_OFFSET, 0, "png/chunk-length", patched(file, IDAT_OFFSET, NUMBERS(4, 4))));
}

static void spoil_crc_before(struct buf *file, size_t end)
{
    file->data[end - 1] ^= 1;
    expect_error_at(file, (int64_t)end - 4, "png/crc");
}

static void checksums(struct family *f)
{
    const struct setting s = setting_of(f, "png3 5.3", RASTER_RGB, 8);
    struct buf *file = plain(&s);
    spoil_crc_before(file, file->size - IEND_SIZE);
    add_file(&s, "crc-idat", NULL, "One bit of IDAT's CRC is wrong", file);

    file = plain(&s);
    spoil_crc_before(file, IDAT_OFFSET);
    spoil_crc_before(file, file->size);
    add_file(&s, "crc-ihdr-iend", NULL, "The CRCs of IHDR and IEND are wrong", file);
}

static void damaged_types(struct family *f)
{
    struct setting s = setting_of(f, "png3 5.3", RASTER_RGB, 8);
    struct buf *file = file_with(s.image, (const struct piece[]){{"tEXt", DATA("k\0")}, {0}});
    add_file(&s, "type-damaged-text", NULL, "tEXt became TEXt, which is no critical chunk",
             error_at(IDAT_OFFSET + 10, 0, "png/crc", patched(file, IDAT_OFFSET + 4, RAW("T"))));

    const size_t size = plain(&s)->size;
    add_file(&s, "type-damaged-iend", NULL, "IEND became IENd, and is not also missing",
             error_at((int64_t)size - 4, 0, "png/crc", patched(plain(&s), size - 5, RAW("d"))));
    s.pixels_lost = true;
    add_file(&s, "type-damaged-idat", NULL, "IDAT became IDAU, and is not also missing",
             error_at((int64_t)size - IEND_SIZE - 4, 0, "png/crc",
                      patched(plain(&s), IDAT_OFFSET + 7, RAW("U"))));
}

static void types(struct family *f)
{
    struct setting s = setting_of(f, "png3 5.3", RASTER_RGB, 8);
    BREAKS("type-digit", "A digit in a type",
           {"teS1", DATA("x"), ERROR("png/chunk-type", AT_TYPE)});
    BREAKS("type-beside-letters", "Types with the bytes on either side of the letters",
           {"teS@", ERROR("png/chunk-type", AT_TYPE)}, {"teS[", ERROR("png/chunk-type", AT_TYPE)},
           {"teS`", ERROR("png/chunk-type", AT_TYPE)}, {"teS{", ERROR("png/chunk-type", AT_TYPE)});
    KEEPS("type-private",
          "png/chunk-type png/reserved-bit png/unknown-critical-chunk png/private-critical-chunk "
          "png/unknown-public-chunk png/draft-chunk png/vendor-chunk png/apple-cgbi",
          "Private ancillary chunks, with the first and last letters", {"azAZ", DATA("x")},
          {"zaZa", DATA("x")});

    struct buf *file = plain(&s);
    buf_truncate(file, file->size - IEND_SIZE);
    expect_error_at(file, (int64_t)file->size + 4, "png/chunk-type");
    put_fill(file, 0xfe, 9);
    put_png_chunk(file, "IEND", NULL);
    add_file(&s, "bytes-between-chunks", NULL, "Stray bytes where a chunk should start", file);

    s.clause = "png3 5.4";
    file = file_with(s.image, (const struct piece[]){{"test", DATA("x")}, {0}});
    expect_error_at(file, IDAT_OFFSET + 6, "png/reserved-bit")->at += 5;
    add_file(&s, "reserved-bit", NULL, "The third letter is in lower case", file);

    s.clause = "png3 5.7.1";
    BREAKS("vendor-chunks", "Apple's iDOT, and content credentials",
           {"iDOT", DATA("\0\0\0\0"), WARNING("png/vendor-chunk", AT_TYPE)},
           {"caBX", DATA("x"), WARNING("png/vendor-chunk", AT_TYPE)});
    s.clause = "png3 5.7.2";
    BREAKS("unknown-public", "An undefined public ancillary chunk",
           {"tESt", DATA("x"), WARNING("png/unknown-public-chunk", AT_TYPE)});
    BREAKS("draft-names", "The draft spellings of mDCV and cLLI",
           {"mDCv", filled(f->pool, 0, 24), WARNING("png/draft-chunk", AT_TYPE)},
           {"cLLi", filled(f->pool, 0, 8), WARNING("png/draft-chunk", AT_TYPE)});

    s.pixels_lost = true;
    s.refuse = "png3 15.3.3";
    BREAKS("unknown-critical", "An undefined public critical chunk",
           {"TEST", DATA("x"), ERROR("png/unknown-critical-chunk", AT_TYPE)});
    s.clause = "png3 5.7.3";
    s.refuse = NULL;
    BREAKS("private-critical", "A private critical chunk",
           {"TeST", DATA("x"), WARNING("png/private-critical-chunk", AT_TYPE)});
}

static void cgbi(struct family *f)
{
    const struct setting s = setting_of(f, "png3 11.2.1", RASTER_RGBA, 8);
    const struct buf *stream = raster_stream(s.image);
    struct buf *file = png_begin(f->pool), *bare_deflate = buf_new(f->pool);
    put_slice(bare_deflate, stream, 2, stream->size - 6);
    put_piece(file,
              &(struct piece){"CgBI", DATA("\x50\0\x20\2"), ERROR("png/apple-cgbi", AT_TYPE)});
    put_png_head(file, s.image);
    put_idats(file, bare_deflate, 0);
    put_png_chunk(file, "IEND", NULL);
    CASE(f, "cgbi.png", s.clause, "Apple's variant, with deflate data but no zlib wrapper", file,
         .refuse = "png3 15.3.3");
}

RECIPES(png_framing)
{
    endings(f);
    lengths(f);
    checksums(f);
    damaged_types(f);
    types(f);
    cgbi(f);
}
