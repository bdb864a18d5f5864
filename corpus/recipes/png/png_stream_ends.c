/* Where a zlib stream ends within its chunks, and faults in the streams of metadata. */
#include "corpus/recipes/recipe.h"
#include "corpus/writers/metadata/payloads.h"

static void add_idat_cases(struct family *f, const struct raster *raster)
{
    const struct picture *pixels = raster_picture(raster);
    struct buf *stream = raster_stream(raster);
    const size_t size = stream->size;

    struct buf *file = png_begin(f->pool);
    put_png_head(file, raster);
    put_idats(file, stream, 0);
    put_png_chunk(file, "IDAT", NULL);
    put_png_chunk(file, "IEND", NULL);
    CASE(f, "idat-then-empty.png", "png3 11.2.3", "An empty IDAT follows the end of the stream",
         file, .pixels = pixels, .borders = "png/unused-compressed-bytes");

    expect_warning(stream, "png/unused-compressed-bytes");
    put_u8(stream, 0);
    CASE(f, "idat-unused-byte.png", "png3 11.2.3", "A zero byte follows the stream",
         png_file(raster, stream, 0), .pixels = pixels);
    CASE(f, "idat-unused-chunk.png", "png3 11.2.3",
         "The byte after the stream has an IDAT of its own", png_file(raster, stream, size),
         .pixels = pixels);
}

static void add_fault_after_empty_idats(struct family *f, const struct raster *raster)
{
    const struct buf *stream = zlib_stream(raster_scanlines(raster, NULL),
                                           &(struct zlib_options){.fault = ZLIB_FAULT_BLOCK_TYPE});
    struct buf *file = png_begin(f->pool);
    put_png_head(file, raster);
    for (size_t at = 0; at < stream->size; at++) {
        struct buf *byte = buf_new(f->pool);
        put_slice(byte, stream, at, 1);
        put_png_chunk(file, "IDAT", NULL);
        put_png_chunk(file, "IDAT", byte);
    }
    put_png_chunk(file, "IEND", NULL);
    CASE(f, "idat-fault-after-empty.png", "rfc1951 3.2.3",
         "BTYPE is 3, with an empty IDAT before every byte", file);
}

/* A chunk that ends with a zlib stream. */
struct holder {
    const char *name, *type, *clause;
    const struct buf *fields, *content;
    const char *trailing_rule;
    struct mark *(*expect)(struct buf *out, const char *rule);
};

static void add_holder(struct family *f, const struct raster *raster, const struct holder *holder,
                       const struct buf *stream, struct corpus_case c)
{
    struct buf *data = buf_new(f->pool), *file = png_begin(f->pool);
    put_buf(data, holder->fields);
    put_buf(data, stream);
    put_png_head(file, raster);
    put_png_chunk(file, holder->type, data);
    put_idats(file, raster_stream(raster), 0);
    put_png_chunk(file, "IEND", NULL);
    c.name = pool_printf(f->pool, "%s-%s.png", holder->name, c.name);
    c.description = pool_printf(f->pool, "The stream of %s %s", holder->type, c.description);
    c.file = file;
    c.pixels = raster_picture(raster);
    add_case(f, &c);
}

/* No decoder must refuse these: it need not inflate an ancillary chunk at all. */
static void add_holder_cases(struct family *f, const struct raster *raster, const struct holder *h)
{
    struct buf *stream = zlib_stream(h->content, NULL);
    add_holder(f, raster, h, stream,
               (struct corpus_case){"exact", h->clause, "ends with the chunk",
                                    .borders = h->trailing_rule});
    h->expect(stream, h->trailing_rule);
    put_u8(stream, 0);
    add_holder(f, raster, h, stream,
               (struct corpus_case){"trailing-byte", h->clause,
                                    .description = "is followed by a zero byte"});
    stream = zlib_stream(h->content, &(struct zlib_options){.fault = ZLIB_FAULT_ADLER32});
    add_holder(
        f, raster, h, stream,
        (struct corpus_case){"adler32", "rfc1950 2.2", .description = "has a wrong Adler-32"});
    stream = zlib_stream(h->content, &(struct zlib_options){.fault = ZLIB_FAULT_CUT, .variant = 6});
    add_holder(f, raster, h, stream,
               (struct corpus_case){"truncated", "rfc1951 3.2.3",
                                    .description = "ends early, which does not cost the image"});
}

RECIPES(png_stream_ends)
{
    const struct raster *raster = raster_new(f->pool, 2, 1, RASTER_RGB, 8);
    add_idat_cases(f, raster);
    add_fault_after_empty_idats(f, raster);

    const struct buf *text = BYTES(f->pool, "Some text");
    const struct holder holders[] = {
        {"ztxt", "zTXt", "png3 11.3.3.3", BYTES(f->pool, "Comment\0\0"), text,
         "png/ztxt-trailing-bytes", expect_error},
        {"itxt", "iTXt", "png3 11.3.3.4", BYTES(f->pool, "Comment\0\1\0\0\0"), text,
         "png/itxt-trailing-bytes", expect_warning},
        {"iccp", "iCCP", "png3 11.3.2.3", BYTES(f->pool, "Profile\0\0"),
         sound_profile(f->pool, "RGB "), "png/iccp-trailing-bytes", expect_error},
    };
    for (size_t i = 0; i < COUNT_OF(holders); i++)
        add_holder_cases(f, raster, &holders[i]);
}
