#define ZLIB_CONST
#include <errno.h>
#include <zlib.h>

#include "reports/image.h"

enum {
    BLOCK_SIZE = 1 << 15,
    TRUECOLOR_WITH_ALPHA = 6,
    FILTER_UP = 2
};

struct idat_stream {
    FILE *out;
    z_stream zlib;
    uint8_t block[BLOCK_SIZE];
};

static void store_big_endian(uint8_t *bytes, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static bool write_chunk(FILE *out, const char *type, const uint8_t *data, uint32_t size)
{
    uint8_t length[4], crc[4];
    store_big_endian(length, size);
    store_big_endian(crc, (uint32_t)crc32(crc32(0, (const uint8_t *)type, 4), data, size));
    return fwrite(length, 1, 4, out) == 4 && fwrite(type, 1, 4, out) == 4 &&
           fwrite(data, 1, size, out) == size && fwrite(crc, 1, 4, out) == 4;
}

/* Writes an IDAT chunk whenever the block is full, and at the end of the stream. */
static bool compress_bytes(struct idat_stream *idat, const uint8_t *bytes, size_t count, int flush)
{
    z_stream *zlib = &idat->zlib;
    zlib->next_in = bytes;
    zlib->avail_in = (uInt)count;
    int status = Z_OK;
    while (flush == Z_FINISH ? status != Z_STREAM_END : zlib->avail_in > 0) {
        status = deflate(zlib, flush);
        if (zlib->avail_out > 0 && status != Z_STREAM_END)
            continue;
        if (!write_chunk(idat->out, "IDAT", idat->block, BLOCK_SIZE - zlib->avail_out))
            return false;
        zlib->next_out = idat->block;
        zlib->avail_out = BLOCK_SIZE;
    }
    return true;
}

/* above is NULL for the first row. */
static bool compress_row(struct idat_stream *idat, const uint8_t *row, const uint8_t *above,
                         size_t size)
{
    uint8_t filtered[4096] = {FILTER_UP};
    size_t count = 1;
    for (size_t x = 0; x < size; x++) {
        filtered[count++] = (uint8_t)(row[x] - (above ? above[x] : 0));
        if (count < sizeof filtered && x + 1 < size)
            continue;
        if (!compress_bytes(idat, filtered, count, Z_NO_FLUSH))
            return false;
        count = 0;
    }
    return true;
}

static bool write_image_data(FILE *out, const struct pixvet_image *image)
{
    struct idat_stream idat = {.out = out};
    if (deflateInit(&idat.zlib, Z_DEFAULT_COMPRESSION) != Z_OK) {
        errno = ENOMEM;
        return false;
    }
    idat.zlib.next_out = idat.block;
    idat.zlib.avail_out = BLOCK_SIZE;
    const size_t row_size = image->size / image->height;
    bool written = true;
    for (size_t y = 0; written && y < image->height; y++) {
        const uint8_t *row = image->pixels + y * row_size;
        written = compress_row(&idat, row, y > 0 ? row - row_size : NULL, row_size);
    }
    written = written && compress_bytes(&idat, NULL, 0, Z_FINISH);
    const int cause = errno;
    deflateEnd(&idat.zlib);
    errno = cause;
    return written;
}

bool write_png(FILE *out, const struct pixvet_image *image)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    uint8_t header[13] = {[8] = (uint8_t)image->depth, [9] = TRUECOLOR_WITH_ALPHA};
    store_big_endian(header, image->width);
    store_big_endian(header + 4, image->height);
    return fwrite(signature, 1, sizeof signature, out) == sizeof signature &&
           write_chunk(out, "IHDR", header, sizeof header) && write_image_data(out, image) &&
           write_chunk(out, "IEND", header, 0);
}
