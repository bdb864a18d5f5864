#include "png_writer.h"
#include "zlib_writer.h"

#include "corpus/writers/checksums.h"

/* 11.2.1 */
struct buf *ihdr_data(const struct raster *raster)
{
    struct buf *data = buf_new(raster->pool);
    put_be32(data, raster->width);
    put_be32(data, raster->height);
    put_u8(data, raster->depth);
    put_u8(data, raster->type);
    put_fill(data, 0, 2); /* The compression and filter methods. */
    put_u8(data, raster->interlaced);
    return data;
}

/* 11.2.2 */
struct buf *plte_data(const struct raster *raster)
{
    struct buf *data = buf_new(raster->pool);
    for (unsigned i = 0; i < raster->palette_size; i++)
        put_bytes(data, raster->palette[i], 3);
    return data;
}

/* 11.3.1.1 */
static struct buf *trns_data(const struct raster *raster)
{
    struct buf *data = buf_new(raster->pool);
    for (unsigned i = 0; i < raster->alpha_count; i++)
        put_u8(data, raster->palette[i][3]);
    for (unsigned i = 0; raster->keyed && i < raster_channels(raster); i++)
        put_be16(data, raster->key[i]);
    return data;
}

/* 5.2 */
struct buf *png_begin(struct pool *pool)
{
    return BYTES(pool, "\x89PNG\r\n\x1a\n");
}

/* 5.3: the length and type go before the data, and the CRC of type and data after it. */
static int64_t put_chunk_of_slice(struct buf *file, const char *type, const struct buf *data,
                                  size_t start, size_t count)
{
    const size_t offset = file->size;
    put_be32(file, (uint32_t)count);
    put_bytes(file, type, 4);
    if (data)
        put_slice(file, data, start, count);
    put_be32(file, crc_of(0, file->data + offset + 4, count + 4));
    return (int64_t)offset;
}

int64_t put_png_chunk(struct buf *file, const char *type, const struct buf *data)
{
    return put_chunk_of_slice(file, type, data, 0, data ? data->size : 0);
}

void put_png_head(struct buf *file, const struct raster *raster)
{
    put_png_chunk(file, "IHDR", ihdr_data(raster));
    if (raster->palette_size)
        put_png_chunk(file, "PLTE", plte_data(raster));
    if (raster->alpha_count || raster->keyed)
        put_png_chunk(file, "tRNS", trns_data(raster));
}

void put_idats(struct buf *file, const struct buf *stream, size_t piece)
{
    size_t start = 0;
    do {
        const size_t left = stream->size - start, count = piece && piece < left ? piece : left;
        put_chunk_of_slice(file, "IDAT", stream, start, count);
        start += count;
    } while (start < stream->size);
}

struct buf *raster_stream(const struct raster *raster)
{
    return zlib_stream(raster_scanlines(raster, NULL), NULL);
}

struct buf *png_file(const struct raster *raster, const struct buf *stream, size_t piece)
{
    struct buf *file = png_begin(raster->pool);
    put_png_head(file, raster);
    put_idats(file, stream, piece);
    put_png_chunk(file, "IEND", NULL);
    return file;
}
