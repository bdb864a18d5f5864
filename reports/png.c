#define ZLIB_CONST
#include <errno.h>
#include <zlib.h>

#include "reports/image.h"
#include "reports/stream.h"

enum {
    BLOCK_SIZE = 1 << 15,
    TRUECOLOR_WITH_ALPHA = 6,
    FILTER_UP = 2
};

struct idat_stream {
    struct sink *out;
    z_stream zlib;
    uint8_t block[BLOCK_SIZE];
};

static void store_big_endian(uint8_t *bytes, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void write_chunk(struct sink *out, const char *type, const uint8_t *data, uint32_t size)
{
    uint8_t length[4], crc[4];
    store_big_endian(length, size);
    store_big_endian(crc, (uint32_t)crc32(crc32(0, (const uint8_t *)type, 4), data, size));
    sink_write(out, length, 4);
    sink_write(out, type, 4);
    sink_write(out, data, size);
    sink_write(out, crc, 4);
}

/* Writes an IDAT chunk whenever the block is full, and at the end of the stream. */
static void compress_bytes(struct idat_stream *idat, const uint8_t *bytes, size_t count, int flush)
{
    z_stream *zlib = &idat->zlib;
    zlib->next_in = bytes;
    zlib->avail_in = (uInt)count;
    int status = Z_OK;
    while (flush == Z_FINISH ? status != Z_STREAM_END : zlib->avail_in > 0) {
        status = deflate(zlib, flush);
        if (zlib->avail_out > 0 && status != Z_STREAM_END)
            continue;
        write_chunk(idat->out, "IDAT", idat->block, BLOCK_SIZE - zlib->avail_out);
        zlib->next_out = idat->block;
        zlib->avail_out = BLOCK_SIZE;
    }
}

/* above is NULL for the first row. */
static void compress_row(struct idat_stream *idat, const uint8_t *row, const uint8_t *above,
                         size_t size)
{
    uint8_t filtered[4096] = {FILTER_UP};
    size_t count = 1;
    for (size_t x = 0; x < size; x++) {
        filtered[count++] = (uint8_t)(row[x] - (above ? above[x] : 0));
        if (count < sizeof filtered && x + 1 < size)
            continue;
        compress_bytes(idat, filtered, count, Z_NO_FLUSH);
        count = 0;
    }
}

static void write_image_data(struct sink *out, const struct pixvet_image *image)
{
    struct idat_stream idat = {.out = out};
    if (deflateInit(&idat.zlib, Z_DEFAULT_COMPRESSION) != Z_OK) {
        sink_fail(out, ENOMEM);
        return;
    }
    idat.zlib.next_out = idat.block;
    idat.zlib.avail_out = BLOCK_SIZE;
    const size_t row_size = image->size / image->height;
    for (size_t y = 0; !out->error && y < image->height; y++) {
        const uint8_t *row = image->pixels + y * row_size;
        compress_row(&idat, row, y > 0 ? row - row_size : NULL, row_size);
    }
    compress_bytes(&idat, NULL, 0, Z_FINISH);
    deflateEnd(&idat.zlib);
}

void encode_png(struct sink *out, const struct pixvet_image *image)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    uint8_t header[13] = {[8] = (uint8_t)image->depth, [9] = TRUECOLOR_WITH_ALPHA};
    store_big_endian(header, image->width);
    store_big_endian(header + 4, image->height);
    sink_write(out, signature, sizeof signature);
    write_chunk(out, "IHDR", header, sizeof header);
    write_image_data(out, image);
    write_chunk(out, "IEND", header, 0);
}

bool write_png(FILE *stream, const struct pixvet_image *image)
{
    struct sink out = stream_sink(stream);
    encode_png(&out, image);
    errno = stream_finish(&out);
    return errno == 0;
}
