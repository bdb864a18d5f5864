#include "text_damage.h"

#include <string.h>

struct buf *replace_text(const struct buf *file, const char *old, const char *replacement)
{
    struct buf *out = buf_new(file->pool);
    for (size_t i = 0; i < file->size;) {
        const bool matches =
            i + strlen(old) <= file->size && !memcmp(file->data + i, old, strlen(old));
        if (matches)
            put_text(out, replacement);
        else
            put_u8(out, file->data[i]);
        i += matches ? strlen(old) : 1;
    }
    return out;
}

struct buf *replace_range(const struct buf *file, unsigned first, unsigned last,
                          const char *replacement)
{
    struct buf *out = buf_new(file->pool);
    for (size_t i = 0; i < file->size; i++) {
        if (file->data[i] < first || file->data[i] > last)
            put_u8(out, file->data[i]);
        else
            put_text(out, replacement);
    }
    return out;
}

struct buf *latin1_to_utf8(const struct buf *file)
{
    struct buf *out = buf_new(file->pool);
    for (size_t i = 0; i < file->size; i++) {
        const unsigned byte = file->data[i];
        if (byte < 0x80)
            put_u8(out, byte);
        else
            put_be16(out, 0xc080 | (byte >> 6) << 8 | (byte & 0x3f));
    }
    return out;
}

struct buf *clear_high_bits(const struct buf *file)
{
    struct buf *out = buf_new(file->pool);
    for (size_t i = 0; i < file->size; i++)
        put_u8(out, file->data[i] & 0x7fU);
    return out;
}
