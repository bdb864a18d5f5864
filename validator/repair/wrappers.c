/* Taking an image out of what a transfer wrapped it in. */
#include <stdio.h>

#include "framing/riff.h"
#include "framing/signatures.h"
#include "repair/menders.h"
#include "repair/zlib.h"

#define GZIP_START "\x1f\x8b\x08"

static bool starts_as_image(struct bytes data)
{
    return HAS_AT(data, 0, PNG_SIGNATURE) ||
           (HAS_AT(data, 0, "RIFF") && HAS_AT(data, FORM_TYPE_OFFSET, "WEBP"));
}

/* gzip may be one layer among several. */
static bool unwrap(struct plan *plan, struct bytes content, const char *description)
{
    if (!starts_as_image(content) && !HAS_AT(content, 0, GZIP_START) &&
        !HAS_AT(plan->file, 0, GZIP_START))
        return false;
    plan_replace_file(plan, content);
    plan_describe(plan, "%s", description);
    return true;
}

/* The index of the first occurrence from `start` on; the size if there is none. */
static size_t find(struct bytes text, size_t start, struct bytes wanted)
{
    for (size_t i = start; i < text.size; i++)
        if (text.data[i] == wanted.data[0] && has_at(text, i, wanted))
            return i;
    return text.size;
}

#define FIND(text, start, literal) find(text, start, (struct bytes)LITERAL(literal))

/* Without a byte order mark, and without white space or quotes around it. */
static struct bytes trimmed(struct bytes text)
{
    if (HAS_AT(text, 0, UTF8_BOM))
        text = bytes_after(text, sizeof UTF8_BOM - 1);
    while (text.size && (is_white_space(text.data[0]) || text.data[0] == '"'))
        text = bytes_after(text, 1);
    while (text.size &&
           (is_white_space(text.data[text.size - 1]) || text.data[text.size - 1] == '"'))
        text.size--;
    return text;
}

/* RFC 4648 4 and 5; -1 for any other byte. */
static int base64_digit(uint8_t byte)
{
    if (is_ascii_letter(byte))
        return byte >= 'a' ? byte - 'a' + 26 : byte - 'A';
    if (is_ascii_digit(byte))
        return byte - '0' + 52;
    return byte == '+' || byte == '-' ? 62 : byte == '/' || byte == '_' ? 63 : -1;
}

static int hex_digit(uint8_t byte)
{
    const uint8_t lower = ascii_lower(byte);
    return is_ascii_digit(byte) ? byte - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Each decode_ function returns the size of what it wrote, or 0 if anything else is in the text. */
static size_t decode_digits(struct bytes text, int (*digit_of)(uint8_t byte), unsigned width,
                            uint8_t *out)
{
    size_t size = 0;
    uint32_t bits = 0;
    unsigned bit_count = 0;
    for (size_t i = 0; i < text.size; i++) {
        const int digit = digit_of(text.data[i]);
        if (digit < 0 && !is_white_space(text.data[i]))
            return 0;
        if (digit < 0)
            continue;
        bits = (bits & 0xff) << width | (uint32_t)digit;
        bit_count += width;
        if (bit_count >= 8) {
            bit_count -= 8;
            out[size++] = (uint8_t)(bits >> bit_count);
        }
    }
    return size;
}

/* RFC 2397 for the prefix. */
static size_t decode_base64(struct bytes text, uint8_t *out)
{
    const size_t comma = has_at_any_case(text, 0, "data:") ? FIND(text, 0, ",") : text.size;
    if (comma < text.size)
        text = bytes_after(text, comma + 1);
    while (text.size && text.data[text.size - 1] == '=')
        text.size--;
    return decode_digits(text, base64_digit, 6, out);
}

/* PostgreSQL and other databases put a prefix before the digits. */
static size_t decode_hex(struct bytes text, uint8_t *out)
{
    const bool has_prefix = HAS_AT(text, 0, "\\x") || HAS_AT(text, 0, "0x");
    return decode_digits(bytes_after(text, has_prefix ? 2 : 0), hex_digit, 4, out);
}

static size_t after_space(struct bytes text, size_t index)
{
    while (index < text.size && is_white_space(text.data[index]))
        index++;
    return index;
}

/* Numbers in JSON: an array, signed as Java has them, or an object with the keys "0", "1" and so
 * on. */
static size_t decode_numbers(struct bytes text, uint8_t *out)
{
    const bool has_keys = HAS_AT(text, 0, "{");
    if (text.size < 2 || !(has_keys || text.data[0] == '[') ||
        text.data[text.size - 1] != (has_keys ? '}' : ']'))
        return 0;
    size_t size = 0;
    for (size_t i = 1; i < text.size; i++) {
        i = after_space(text, i);
        if (has_keys) {
            char key[32];
            const struct bytes wanted = {(uint8_t *)key,
                                         (size_t)snprintf(key, sizeof key, "\"%zu\":", size)};
            if (!has_at(text, i, wanted))
                return 0;
            i = after_space(text, i + wanted.size);
        }
        const bool is_negative = text.data[i] == '-';
        const size_t start = i += is_negative;
        unsigned value = 0;
        while (is_ascii_digit(text.data[i]) && value <= UINT8_MAX)
            value = value * 10 + (text.data[i++] - (unsigned)'0');
        if (i == start || value > UINT8_MAX)
            return 0;
        i = after_space(text, i);
        if (text.data[i] != ',' && i != text.size - 1)
            return 0;
        out[size++] = (uint8_t)(is_negative ? 256 - value : value);
    }
    return size;
}

/* The value of a JSON object's only member, or the data of Node.js's Buffer; else the whole text.
 */
static struct bytes only_value(struct bytes text)
{
    size_t colon = FIND(text, 0, ":");
    if (!HAS_AT(text, 0, "{\"") || HAS_AT(text, 0, "{\"0\"") || text.data[text.size - 1] != '}' ||
        colon == text.size)
        return text;
    if (HAS_AT(text, after_space(text, colon + 1), "\"Buffer\","))
        colon = FIND(text, colon + 1, ":");
    return colon < text.size ? trimmed((struct bytes){text.data + colon + 1, text.size - colon - 2})
                             : text;
}

void unwrap_text_encoding(struct plan *plan)
{
    const struct bytes text = only_value(trimmed(plan->file));
    uint8_t *out = starts_as_image(plan->file) ? NULL : allocate(plan->session, text.size, 1);
    if (out &&
        !unwrap(plan, (struct bytes){out, decode_base64(text, out)}, "decode the base64 text") &&
        !unwrap(plan, (struct bytes){out, decode_hex(text, out)}, "decode the hexadecimal text"))
        unwrap(plan, (struct bytes){out, decode_numbers(text, out)},
               "turn the list of numbers back into bytes");
    release(plan->session, out);
}

/* RFC 1952 2.3. Past the end if the header is cut off. */
static size_t gzip_header_size(struct bytes file)
{
    enum {
        FHCRC = 2,
        FEXTRA = 4,
        FNAME = 8,
        FCOMMENT = 16
    };
    const unsigned flags = file.data[3];
    size_t size = 10;
    if (flags & FEXTRA)
        size += 2 + (file.data[10] | (size_t)file.data[11] << 8);
    for (unsigned string = FNAME; string <= FCOMMENT; string *= 2)
        if (flags & string)
            size = FIND(file, size, "\0") + 1;
    return size + (flags & FHCRC ? 2 : 0);
}

/* The engines read zlib, so the data gets its header; gzip's own CRC-32 and size then judge it. */
void unwrap_gzip(struct plan *plan)
{
    struct session *session = plan->session;
    const struct bytes file = plan->file;
    if (file.size < 18 || !HAS_AT(file, 0, GZIP_START) || gzip_header_size(file) > file.size - 8)
        return;
    const struct bytes deflated = bytes_after(file, gzip_header_size(file));
    struct buffer stream = {0}, content = {0};
    if (buffer_append(session, &stream, "\x78\x9c", 2) &&
        buffer_append(session, &stream, deflated.data, deflated.size) &&
        inflate_bytes(session, bytes_of(stream), &content) &&
        little_endian_32(file.data + file.size - 4) == (uint32_t)content.size &&
        little_endian_32(file.data + file.size - 8) ==
            session->engine->crc(0, bytes_of(content).data, content.size))
        unwrap(plan, bytes_of(content), "decompress the gzip file");
    release(session, stream.data);
    release(session, content.data);
}

/* RFC 2046 5.1.1: one part, between a boundary with headers and the closing boundary. */
void unwrap_form_upload(struct plan *plan)
{
    enum {
        BOUNDARY_MAX = 2 + 70
    };
    const struct bytes file = plan->file;
    struct bytes boundary = {file.data, FIND(file, 0, "\n")};
    if (!HAS_AT(file, 0, "--") || boundary.size > BOUNDARY_MAX + 1 || boundary.size == file.size)
        return;
    const size_t line_end_size = file.data[boundary.size - 1] == '\r' ? 2 : 1;
    boundary.size -= line_end_size - 1;
    const size_t start =
        line_end_size == 2 ? FIND(file, 0, "\r\n\r\n") + 4 : FIND(file, 0, "\n\n") + 2;
    const size_t closing = find(file, start, boundary), rest = closing + boundary.size + 2;
    if (closing >= start + line_end_size && HAS_AT(file, rest - 2, "--") &&
        trimmed(bytes_after(file, rest)).size == 0)
        unwrap(plan, (struct bytes){file.data + start, closing - line_end_size - start},
               "take the image out of the form upload");
}

/* RFC 9112 7.1: sizes in hexadecimal, each on a line before its bytes, down to one of 0. */
void unwrap_chunked_transfer(struct plan *plan)
{
    struct bytes rest = plan->file;
    struct buffer content = {0};
    for (;;) {
        uint64_t size = 0;
        size_t digits = 0;
        for (; digits < rest.size && digits < 12 && hex_digit(rest.data[digits]) >= 0; digits++)
            size = size * 16 + (uint64_t)hex_digit(rest.data[digits]);
        const struct bytes line_end = HAS_AT(rest, digits, "\r") ? (struct bytes)LITERAL("\r\n")
                                                                 : (struct bytes)LITERAL("\n");
        if (!digits || !has_at(rest, digits, line_end))
            break;
        rest = bytes_after(rest, digits + line_end.size);
        if (size == 0 && trimmed(rest).size == 0)
            unwrap(plan, bytes_of(content), "remove the sizes of HTTP's chunked transfer");
        if (size == 0 || size > rest.size || !has_at(rest, (size_t)size, line_end) ||
            !buffer_append(plan->session, &content, rest.data, (size_t)size))
            break;
        rest = bytes_after(rest, (size_t)size + line_end.size);
    }
    release(plan->session, content.data);
}

static struct bytes leading_bytes(struct bytes file)
{
    size_t start = 0;
    while (start < file.size && !starts_as_image(bytes_after(file, start)))
        start++;
    return (struct bytes){file.data, start < file.size ? start : 0};
}

static void drop_leading(struct plan *plan, size_t count, const char *what)
{
    plan_replace(plan, 0, count);
    plan_describe(plan, "drop the %zu byte%s%s before the image", count, plural(count), what);
}

void drop_leading_space(struct plan *plan)
{
    const struct bytes leading = leading_bytes(plan->file);
    if (leading.size && trimmed(leading).size == 0)
        drop_leading(plan, leading.size, " of white space or byte order mark");
}

/* Anything long and binary is another format that holds the image, such as an archive. */
void drop_leading_bytes(struct plan *plan)
{
    enum {
        STRAY_BYTES_MAX = 20
    };
    const struct bytes leading = leading_bytes(plan->file);
    const char *cause = plan->report->cause ? plan->report->cause->kind : "";
    if (leading.size && strcmp(cause, "archive") != 0 && strcmp(cause, "other-format") != 0 &&
        (leading.size <= STRAY_BYTES_MAX || looks_like_text(leading)))
        drop_leading(plan, leading.size, "");
}
