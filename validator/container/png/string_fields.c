#include "container/png/string_fields.h"

/* How much of a string is read to be shown: more than any message or trace has room for. */
static struct bytes view_start(const struct cursor *string)
{
    const uint64_t size = bytes_left(string);
    const size_t count = size < MESSAGE_SIZE ? (size_t)size : MESSAGE_SIZE;
    const uint8_t *data = count ? input_view(string->session, string->offset, count) : NULL;
    return (struct bytes){data, data ? count : 0};
}

void trace_string(const struct cursor *string, const char *name)
{
    if (!tracing(string->session, PIXVET_TRACE_CHUNKS))
        return;
    const struct bytes start = view_start(string);
    trace_text(string->session, PIXVET_TRACE_CHUNKS, at_byte(string->offset), name, start.data,
               start.size);
}

const char *quote_string(const struct cursor *string, char out[QUOTE_SIZE])
{
    const struct bytes start = view_start(string);
    return escape_bytes(out, QUOTE_SIZE, start.data, start.size);
}

uint8_t peek_byte(struct cursor string)
{
    return (uint8_t)read_big_endian(&string, NULL, 1).value;
}

static uint64_t find_zero_byte(const struct cursor *in)
{
    size_t count;
    for (uint64_t offset = in->offset; offset < in->end; offset += count) {
        const uint8_t *bytes = input_span(in->session, offset, in->end - offset, &count);
        if (!bytes)
            break;
        const uint8_t *zero = memchr(bytes, 0, count);
        if (zero)
            return offset + (uint64_t)(zero - bytes);
    }
    return in->end;
}

bool read_string(struct cursor *in, const char *name, struct cursor *string)
{
    *string = (struct cursor){in->session, in->offset, find_zero_byte(in)};
    const bool is_terminated = string->end < in->end;
    in->offset = string->end + is_terminated;
    trace_string(string, name);
    return is_terminated;
}

static void check_keyword(const struct cursor *keyword, const char *name, enum rule rule)
{
    struct session *session = keyword->session;
    const uint64_t size = bytes_left(keyword);
    if (size < 1 || size > KEYWORD_MAX) {
        add_finding(session, rule, at_byte(keyword->offset),
                    "%s has %" PRIu64 " bytes; it must have 1 to 79", name, size);
        return;
    }
    const uint8_t *bytes = input_view(session, keyword->offset, (size_t)size);
    for (size_t i = 0; bytes && i < size; i++) {
        const struct position at = at_byte(keyword->offset + i);
        if (!is_printable_latin1(bytes[i])) {
            add_finding(session, rule, at, "%s has the byte 0x%02x, which is not printable Latin-1",
                        name, bytes[i]);
            return;
        }
        if (bytes[i] == ' ' && (i == 0 || i == size - 1 || bytes[i - 1] == ' ')) {
            add_finding(session, rule, at, "%s has a %s space", name,
                        i == 0          ? "leading"
                        : i == size - 1 ? "trailing"
                                        : "double");
            return;
        }
    }
}

bool read_keyword(struct cursor *in, const char *name, enum rule rule, struct cursor *keyword)
{
    if (!read_string(in, name, keyword))
        return false;
    check_keyword(keyword, name, rule);
    return true;
}
