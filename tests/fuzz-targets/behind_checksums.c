/*
 * A fuzz target as another project might write it. It crashes on a PNG whose CRCs and Adler-32 are
 * all right and whose first row uses the Paeth filter, which no blind mutator would come upon.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static size_t number_at(const uint8_t *bytes)
{
    return (size_t)bytes[0] << 24 | (size_t)bytes[1] << 16 | (size_t)bytes[2] << 8 | bytes[3];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 8 || memcmp(data, "\x89PNG\r\n\x1a\n", 8) != 0)
        return 0;
    for (size_t at = 8, length; at + 12 <= size; at += 12 + length) {
        length = number_at(data + at);
        if (length > size - at - 12 ||
            crc32_z(0, data + at + 4, length + 4) != number_at(data + at + 8 + length))
            return 0;
        uint8_t rows[4096];
        uLongf count = sizeof rows;
        if (memcmp(data + at + 4, "IDAT", 4) == 0 &&
            uncompress(rows, &count, data + at + 8, length) == Z_OK && count > 0 && rows[0] == 4)
            abort();
    }
    return 0;
}
