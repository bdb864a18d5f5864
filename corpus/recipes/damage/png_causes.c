/* A PNG for each cause that leaves it a PNG. A name is the cause's kind, "--", and a variant. */
#include "corpus/recipes/png/apng_film.h"
#include "corpus/writers/text_damage.h"

/* Offsets in a file of IHDR, one IDAT and IEND, whose data is one stored block. */
enum {
    IDAT = 33,
    IDAT_DATA = IDAT + 8,
    SCANLINES = IDAT_DATA + 2 + 5,
    IEND_SIZE = 12,
    SECTOR = 512,
};

static const char crc[] = "png/crc";

static struct buf *stored_stream(const struct buf *scanlines)
{
    return zlib_stream(scanlines, &(struct zlib_options){.kind = BLOCK_STORED});
}

static struct buf *sound(const struct setting *s)
{
    return png_file(s->image, stored_stream(raster_scanlines(s->image, NULL)), 0);
}

static struct buf *part_of(const struct buf *file, size_t start, size_t end)
{
    return buf_of(file->pool, file->data + start, end - start);
}

static int64_t idat_crc(const struct buf *file)
{
    return (int64_t)file->size - IEND_SIZE - 4;
}

/* Overwrites samples of the only row, so that both checksums fail and the rest still decodes. */
static struct buf *overwritten(const struct setting *s, size_t offset, unsigned byte, size_t count)
{
    struct buf *file = patched(sound(s), offset, filled(s->f->pool, byte, count));
    return error_at(idat_crc(file), 0, crc, error_at(idat_crc(file) - 4, 0, "zlib/adler32", file));
}

static void add_blanks(struct family *f)
{
    struct setting s = {f, "png3 5.3", .image = raster_new(f->pool, 1200, 1, RASTER_GREY, 8)};
    const struct raster *original = s.image;
    const struct {
        const char *name, *description;
        size_t offset, count;
        unsigned byte;
    } cases[] = {
        {"zeroed-block--sector", "A disk sector reads as zeros", SECTOR, SECTOR, 0},
        {"zeroed-block--run", "Forty bytes read as zeros", 300, 40, 0},
        {"erased-block--sector", "A page of flash memory was erased", SECTOR, SECTOR, 0xff},
        {"changed-bytes--burst", "Three bytes were overwritten", 300, 3, 0x55},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        s.image = original;
        const struct buf *file = overwritten(&s, cases[i].offset, cases[i].byte, cases[i].count);
        struct raster *shown = raster_new(f->pool, original->width, 1, RASTER_GREY, 8);
        for (size_t x = 0; x < shown->width; x++)
            shown->samples[x] = file->data[SCANLINES + 1 + x];
        s.image = shown;
        add_file(&s, cases[i].name, NULL, cases[i].description, file);
    }
}

static void add_transfers(struct family *f)
{
    struct setting s = {f, "png3 5.3", .image = raster_new(f->pool, 120, 1, RASTER_GREY, 8),
                        .pixels_lost = true};
    const struct buf *file = sound(&s);
    const size_t size = file->size;
    const char *length = "png/chunk-length";
    add_file(&s, "truncated--data", NULL, "A download stopped within the image data",
             error_at(IDAT, 0, "png/truncated", part_of(file, 0, 100)));
    add_file(&s, "zeroed-tail--data", NULL, "A download has its full size, but half of its bytes",
             error_at(IDAT, 0, "png/truncated",
                      JOIN(part_of(file, 0, 100), filled(f->pool, 0, size - 100))));
    add_file(&s, "repeated-stretch--data", NULL, "A download was resumed 40 bytes early",
             error_at(IDAT, 0, length, JOIN(part_of(file, 0, 100), part_of(file, 60, size))));
    add_file(&s, "restarted-download--data", NULL, "The whole file follows its first 100 bytes",
             error_at(IDAT, 0, length, JOIN(part_of(file, 0, 100), file)));
    add_file(&s, "shifted-bytes--lost", NULL, "Five bytes were lost",
             error_at(IDAT, 0, length, JOIN(part_of(file, 0, 100), part_of(file, 105, size))));
    add_file(&s, "changed-bytes--length", NULL, "A bit of IDAT's length changed",
             error_at(IDAT, 0, length, patched(sound(&s), IDAT + 1, RAW("\1"))));
    add_file(&s, "http-chunked--two-pieces", NULL, "The sizes of a chunked transfer were kept",
             error_at(0, 0, "file/png-leading-bytes",
                      error_at(4 + IDAT, 0, length,
                               JOIN(RAW("64\r\n"), part_of(file, 0, 100), RAW("\r\n59\r\n"),
                                    part_of(file, 100, size), RAW("\r\n0\r\n\r\n")))));

    s.clause = "png3 5.2";
    const char *line_ends = "file/png-line-endings";
    add_file(&s, "line-endings--crlf-doubled", NULL, "CR LF became CR CR LF",
             error_at(4, 0, line_ends, replace_text(file, "\r\n", "\r\r\n")));
    add_file(&s, "line-endings--adb", NULL, "LF became CR CR LF",
             error_at(4, 0, line_ends, replace_text(file, "\n", "\r\r\n")));
    add_file(&s, "text-mode-read--windows", NULL, "A read in text mode stopped at the 0x1A",
             error_at(4, 0, line_ends, RAW("\x89PNG\n")));

    s.pixels_lost = false;
    add_file(&s, "form-upload--body", NULL, "The body of a form upload",
             JOIN(error_at(0, 0, "file/png-leading-bytes",
                           RAW("--b\r\nContent-Disposition: form-data; name=\"f\"\r\n\r\n")),
                  file, error_at(0, 0, "png/data-after-iend", RAW("\r\n--b--\r\n"))));
    add_file(&s, "http-headers--response", NULL, "A response was saved with its headers",
             JOIN(error_at(0, 0, "file/png-leading-bytes", RAW("HTTP/1.1 200 OK\r\n\r\n")), file));
    add_file(&s, "leading-text--line", NULL, "A script printed an empty line first",
             JOIN(error_at(0, 0, "file/png-leading-bytes", RAW("\n")), file));
}

static void add_trailers(struct family *f)
{
    const struct setting s = setting_of(f, "png3 15.3.1", RASTER_GREY, 8);
    const struct buf *file = sound(&s);
    struct buf *text = buf_new(f->pool);
    put_png_chunk(text, "tEXt", RAW("Title\0Late"));
    const struct {
        const char *name, *description;
        struct buf *trailer;
    } cases[] = {
        {"padding--line-end", "A line end follows IEND", RAW("\r\n")},
        {"padding--zeros", "Zeros follow IEND", filled(f->pool, 0, 40)},
        {"appended-file--zip", "An archive follows IEND", RAW("PK\3\4\x14\0\0\0")},
        {"chunk-past-end--text", "A text chunk follows IEND", text},
        {"overwritten-file--older", "The end of a longer PNG follows IEND",
         part_of(file, SCANLINES + 2, file->size)},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        add_file(&s, cases[i].name, NULL, cases[i].description,
                 JOIN(file, error_at(0, 0, "png/data-after-iend", cases[i].trailer)));
}

static void add_checksums(struct family *f)
{
    const struct setting s = setting_of(f, "png3 5.3", RASTER_GREY, 8);
    struct buf *file = sound(&s);
    const size_t offsets[] = {IDAT - 4, (size_t)idat_crc(file), file->size - 4};
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        error_at((int64_t)offsets[i], 0, crc, patched(file, offsets[i], filled(f->pool, 0, 4)));
    add_file(&s, "no-crcs--zeros", NULL, "The encoder writes 0 for every CRC", file);

    file = file_with(s.image, (const struct piece[]){{"cLLi", .data = NUMBERS(4, 1000, 500)}, {0}});
    add_file(&s, "renamed-chunk--clli", NULL, "cLLi became cLLI, and kept its CRC",
             error_at(IDAT + 16, 0, crc, patched(file, IDAT + 7, RAW("I"))));
}

static void add_encoder_mistakes(struct family *f)
{
    struct setting s = setting_of(f, "png3 10.2", RASTER_GREY, 8);
    const size_t width = s.image->width, height = s.image->height;
    const char *too_short = "png/pass-truncated";
    s.pixels_lost = true;
    struct buf *rows = filled(f->pool, 0, width * height);
    add_file(
        &s, "missing-filter-bytes--black", NULL, "No row has its filter type",
        png_file(s.image, stored_stream(error_at((int64_t)rows->size, 0, too_short, rows)), 0));
    rows = filled(f->pool, 0, width + 1);
    add_file(
        &s, "wrong-header--height", NULL, "IHDR promises three rows, and there is one",
        png_file(s.image, stored_stream(error_at((int64_t)rows->size, 0, too_short, rows)), 0));
    struct buf *stream = first_bytes(12, stored_stream(raster_scanlines(s.image, NULL)));
    add_file(&s, "short-stream--unflushed", NULL, "The compressor was never flushed",
             png_file(s.image, error_at(12, 0, "deflate/truncated", stream), 0));

    s.pixels_lost = false;
    s.clause = "png3 11.3.3.2";
    BREAKS("utf8-text--title", "A title in UTF-8",
           {"tEXt", DATA("Title\0Caf\xc3\xa9"), WARNING("png/text-utf8", 6)});

    struct film film = film_without_actl(small_canvas(f));
    put_piece(film.file,
              &(struct piece){"acTL", .data = numbers(f->pool, 4, (uint32_t[]){UINT32_MAX, 0}, 2),
                              ERROR("png/integer-range", 0)});
    put_frame(&film, still(film.s));
    put_frame(&film, corner(film.s));
    finish(&film, "unfinished-header--pipe", "7.1", "num_frames was never filled in");
}

RECIPES(png_causes)
{
    add_blanks(f);
    add_transfers(f);
    add_trailers(f);
    add_checksums(f);
    add_encoder_mistakes(f);
}
