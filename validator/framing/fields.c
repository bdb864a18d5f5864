#include "framing/fields.h"

#include "core/trace.h"

static struct field read_integer(struct cursor *in, const char *name, unsigned size,
                                 bool big_endian)
{
    struct field field = {0, at_bytes(in->offset, size)};
    const uint8_t *bytes =
        size <= bytes_left(in) ? input_view(in->session, in->offset, size) : NULL;
    if (!bytes) {
        in->offset = in->end;
        return field;
    }
    for (unsigned i = 0; i < size; i++)
        field.value = field.value << 8 | bytes[big_endian ? i : size - 1 - i];
    in->offset += size;
    if (name && tracing(in->session, PIXVET_TRACE_CHUNKS))
        trace_number(in->session, PIXVET_TRACE_CHUNKS, field.at, name, field.value);
    return field;
}

struct field read_big_endian(struct cursor *in, const char *name, unsigned size)
{
    return read_integer(in, name, size, true);
}

struct field read_little_endian(struct cursor *in, const char *name, unsigned size)
{
    return read_integer(in, name, size, false);
}

struct field bit_field(const struct cursor *in, struct field whole, const char *name,
                       unsigned first_bit, unsigned bit_count)
{
    const uint32_t mask = (uint32_t)((UINT64_C(1) << bit_count) - 1);
    const struct field part = {whole.value >> first_bit & mask,
                               {whole.at.bits + first_bit, bit_count}};
    trace_number(in->session, PIXVET_TRACE_CHUNKS, part.at, name, part.value);
    return part;
}
