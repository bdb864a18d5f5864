#include "riff_writer.h"

/* 2.3 */
int64_t put_riff_chunk(struct buf *out, const char *fourcc, const struct buf *data)
{
    const size_t offset = out->size, size = data ? data->size : 0;
    put_bytes(out, fourcc, 4);
    put_le32(out, (uint32_t)size);
    if (data)
        put_buf(out, data);
    put_fill(out, 0, size % 2);
    return (int64_t)offset;
}

/* 2.4 */
struct buf *riff_file(const struct buf *chunks)
{
    struct buf *file = BYTES(chunks->pool, "RIFF");
    put_le32(file, (uint32_t)chunks->size + 4);
    put_text(file, "WEBP");
    put_buf(file, chunks);
    return file;
}

/* 2.6 */
struct buf *lossless_file(const struct buf *stream)
{
    struct buf *chunks = buf_new(stream->pool);
    put_riff_chunk(chunks, "VP8L", stream);
    return riff_file(chunks);
}

/* 2.7 */
struct buf *with_size(size_t size, struct buf *part)
{
    for (unsigned i = 0; i < 4; i++)
        part->data[AT_SIZE + i] = (uint8_t)(size >> 8 * i);
    return part;
}

struct buf *vp8x_data(struct pool *pool, unsigned flags, uint32_t width, uint32_t height)
{
    struct buf *data = buf_new(pool);
    put_le32(data, flags);
    put_le24(data, width - 1);
    put_le24(data, height - 1);
    return data;
}

/* 2.7.1.1 */
struct buf *anim_data(struct pool *pool, uint32_t background, unsigned loop_count)
{
    struct buf *data = buf_new(pool);
    put_le32(data, background);
    put_le16(data, loop_count);
    return data;
}

struct buf *anmf_data(struct pool *pool, uint32_t x, uint32_t y, uint32_t width, uint32_t height,
                      unsigned flags)
{
    enum {
        MILLISECONDS = 100
    };
    struct buf *data = buf_new(pool);
    put_le24(data, x / 2);
    put_le24(data, y / 2);
    put_le24(data, width - 1);
    put_le24(data, height - 1);
    put_le24(data, MILLISECONDS);
    put_u8(data, flags);
    return data;
}
