#include "corpus/random/edits.h"

bool spoil_field(struct draft *draft, struct chunk *chunk)
{
    const struct fault *fault = draft->fault;
    const unsigned size = fault->field.size;
    const size_t at = fault->field.at + size * roll(draft->dice, fault->field.count);
    const uint32_t top = UINT32_MAX >> (32 - 8 * size);
    buf_set_be(chunk->data, at, size,
               roll_outside(draft->dice, fault->field.least, fault->field.most, top));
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

bool add_trailing_bytes(struct draft *draft, struct buf *to)
{
    static const char *const starts[] = {"", "", "\x89PNG\r\n\x1a\n", "PK\3\4", "<html>", "\n"};
    const char *start = ANY_OF(draft->dice, starts);
    const size_t length = roll_length(draft->dice, 70000) + !*start;
    expect_fault(draft, to, to->size);
    put_text(to, start);
    if (chance(draft->dice, 3))
        put_fill(to, 0, length);
    else
        put_noise(to, length, draft->bulk);
    return true;
}

bool add_leading_bytes(struct draft *draft, const struct buf *file)
{
    static const char *const starts[] = {"\xef\xbb\xbf", "\n", "HTTP/1.1 200 OK\r\n\r\n", "<br>"};
    draft->bytes = buf_new(draft->pool);
    put_text(draft->bytes, ANY_OF(draft->dice, starts));
    put_fill(draft->bytes, ' ', roll_length(draft->dice, 60000));
    put_buf(draft->bytes, file);
    return expect_fault(draft, draft->bytes, 0);
}
