#include "stream_case.h"

struct buf *short_scanline(struct pool *pool)
{
    return BYTES(pool, "\0\x10\xf0\x10\xf0\x10\xf0");
}

void add_made_stream(struct family *f, const struct stream_case *c, const struct buf *scanline,
                     const struct buf *stream)
{
    struct raster *row = raster_new(f->pool, (uint32_t)scanline->size - 1, 1, RASTER_GREY, 8);
    for (uint32_t x = 0; x < row->width; x++)
        row->samples[x] = scanline->data[x + 1];
    CASE(f, pool_printf(f->pool, "%s.png", c->name), c->clause, c->description,
         png_file(row, stream, c->piece), .pixels = c->lost ? NULL : raster_picture(row),
         .borders = c->borders, .refuse = c->refuse);
}

void add_token_stream(struct family *f, struct stream_case c, const struct lz_token *tokens,
                      size_t count)
{
    const struct buf *scanline = deflate_expand(f->pool, tokens, count);
    c.options.tokens = tokens;
    add_made_stream(f, &c, scanline, zlib_stream(scanline, &c.options));
}

void add_short_streams(struct family *f, const struct stream_case *cases, size_t count)
{
    const struct buf *scanline = short_scanline(f->pool);
    for (size_t i = 0; i < count; i++)
        add_made_stream(f, &cases[i], scanline, zlib_stream(scanline, &cases[i].options));
}
