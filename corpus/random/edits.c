#include "corpus/random/edits.h"

#include <inttypes.h>

bool spoil_field(struct draft *draft, struct chunk *chunk)
{
    const struct fault *fault = draft->fault;
    const unsigned size = fault->field.size;
    const size_t at = fault->field.at + size * roll(draft->dice, fault->field.count);
    const uint32_t top = UINT32_MAX >> (32 - 8 * size);
    const uint32_t least = fault->field.least, most = fault->field.most;
    const uint32_t value = roll_outside(draft->dice, least, most, top);
    buf_set_be(chunk->data, at, size, value);
    if (size > 1 || fault->field.count == 1)
        mention_number(draft, value);
    if (size == 1 && fault->field.count == 1 && most > least)
        mention(draft, pool_printf(draft->pool, "%" PRIu32 " %s %" PRIu32, least,
                                   most - least > 1 ? "to" : "or", most));
    return expect_in_data(draft, chunk, at, 0);
}

bool spoil_bits(struct draft *draft, struct chunk *chunk)
{
    const struct fault *fault = draft->fault;
    const unsigned at = fault->field.at / 8, shift = fault->field.at % 8;
    const unsigned bytes = (shift + fault->field.size + 7) / 8;
    const uint32_t top = (UINT32_C(1) << fault->field.size) - 1;
    const uint32_t value = roll_outside(draft->dice, fault->field.least, fault->field.most, top);
    buf_set_le(chunk->data, at, bytes,
               (buf_le(chunk->data, at, bytes) & ~(top << shift)) | value << shift);
    return expect_in_data(draft, chunk, at, shift);
}

const char *add_trailing_bytes(struct draft *draft, struct buf *to)
{
    static const struct {
        const char *name, *start;
        size_t size;
        unsigned filler;
    } kinds[] = {
        {"zero padding", "\0", 1, 0},
        {"text", "\n", 1, ' '},
        {"another PNG", "\x89PNG\r\n\x1a\n", 8, 0},
        {"another chunk", "\0\0\0\0teXt", 8, 0},
        {"unknown data", "\1\0\0\0teXt", 8, 0},
        {"unknown data", "\0\0\0\0te\0t", 8, 0},
        {"unknown data", "\0\0\0\0teX", 7, 0},
        {"unknown data", "\xff", 1, 'a'},
    };
    const uint32_t kind = roll(draft->dice, COUNT_OF(kinds));
    expect_fault(draft, to, to->size);
    put_bytes(to, kinds[kind].start, kinds[kind].size);
    put_fill(to, kinds[kind].filler, chance(draft->dice, 3) ? 0 : roll_length(draft->dice, 70000));
    return kinds[kind].name;
}

bool add_leading_bytes(struct draft *draft, const struct buf *file)
{
    enum {
        MOST = 65536 /* A file that starts later is taken for no image. */
    };
    static const struct {
        const char *name, *start;
    } kinds[] = {{"byte order mark", "\xef\xbb\xbf"},
                 {"white space", "\n"},
                 {"white space", "\n\r\n"},
                 {"HTTP", "HTTP/1.1 200 OK\r\n\r\n"},
                 {"HTML", "<br>"}};
    const uint32_t kind = roll(draft->dice, COUNT_OF(kinds));
    struct buf *bytes = draft->bytes = buf_new(draft->pool);
    put_text(bytes, kinds[kind].start);
    if (kind > 0 && chance(draft->dice, 2))
        put_fill(bytes, ' ', chance(draft->dice, 4) ? MOST - bytes->size : roll(draft->dice, 40));
    mention(draft, kinds[kind].name);
    mention_number(draft, bytes->size);
    put_buf(bytes, file);
    return expect_fault(draft, bytes, 0);
}

bool replace_whole_file(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    /* Bytes that are no text, and start no format. */
    draft->bytes = BYTES(draft->pool, "\x8a\1");
    put_noise(draft->bytes, roll_between(draft->dice, 0, 14), draft->bulk);
    buf_truncate(draft->bytes, draft->fault->field.size
                                   ? 1 + roll(draft->dice, (uint32_t)draft->bytes->size)
                                   : 0);
    draft->file->is_no_image = true;
    return expect_fault(draft, draft->bytes, 0);
}
