/* The characters, names and references of XML. */
#include "core/cancel.h"
#include "metadata/xml_reader.h"

bool xml_fail(struct xml *xml, size_t index, const char *fault)
{
    if (!xml->fault) {
        const bool is_at_end = index >= xml->text.size;
        xml->fault = !is_at_end ? fault : xml->text.size ? "it ends too early" : "it is empty";
        xml->fault_index = is_at_end && xml->text.size ? xml->text.size - 1 : index;
    }
    return false;
}

/* RFC 3629 section 3. */
size_t decode_utf8(struct bytes text, size_t index, uint32_t *code)
{
    static const uint32_t least_codes[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = index < text.size ? text.data[index] : 0;
    if (*code < 0x80)
        return index < text.size;
    const size_t size = *code >= 0xf0 ? 4 : *code >= 0xe0 ? 3 : 2;
    if (*code < 0xc0 || *code >= 0xf8 || size > text.size - index)
        return 0;
    *code &= 0x7fU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((text.data[index + i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (text.data[index + i] & 0x3fU);
    }
    const bool is_surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code >= least_codes[size] && *code <= 0x10ffff && !is_surrogate ? size : 0;
}

/* 2.3, S. */
static bool is_space(uint32_t code)
{
    return code == ' ' || code == '\t' || code == '\r' || code == '\n';
}

/* 2.2, Char. */
static bool is_character(uint32_t code)
{
    return is_space(code) || (code >= 0x20 && code <= 0xd7ff) ||
           (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/* 2.3, NameStartChar, less the colon. */
static bool starts_name(uint32_t code)
{
    static const uint32_t ranges[][2] = {
        {'a', 'z'},       {'A', 'Z'},       {'_', '_'},       {0xc0, 0xd6},     {0xd8, 0xf6},
        {0xf8, 0x2ff},    {0x370, 0x37d},   {0x37f, 0x1fff},  {0x200c, 0x200d}, {0x2070, 0x218f},
        {0x2c00, 0x2fef}, {0x3001, 0xd7ff}, {0xf900, 0xfdcf}, {0xfdf0, 0xfffd}, {0x10000, 0xeffff},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return false;
}

/* 2.3, NameChar, less the colon. */
static bool continues_name(uint32_t code)
{
    return starts_name(code) || code == '-' || code == '.' || (code >= '0' && code <= '9') ||
           code == 0xb7 || (code >= 0x300 && code <= 0x36f) || code == 0x203f || code == 0x2040;
}

bool xml_skip(struct xml *xml, const char *literal)
{
    size_t index = xml->index;
    for (; *literal; literal++, index++)
        if (index == xml->text.size || xml->text.data[index] != (uint8_t)*literal)
            return false;
    xml->index = index;
    return true;
}

bool xml_skip_space(struct xml *xml)
{
    const size_t start = xml->index;
    while (xml->index < xml->text.size && is_space(xml->text.data[xml->index]) &&
           may_go_on(xml->session, 1))
        xml->index++;
    return xml->index > start;
}

bool xml_read_character(struct xml *xml, uint32_t *code)
{
    const size_t size = decode_utf8(xml->text, xml->index, code);
    if (!size || !is_character(*code))
        return xml_fail(xml, xml->index, "it has a character that XML forbids");
    xml->index += size;
    return may_go_on(xml->session, 1);
}

bool xml_read_until(struct xml *xml, const char *delimiter, struct bytes *passed)
{
    const size_t start = xml->index;
    for (uint32_t code;;) {
        *passed = (struct bytes){xml->text.data + start, xml->index - start};
        if (xml_skip(xml, delimiter))
            return true;
        if (!xml_read_character(xml, &code))
            return false;
    }
}

/* Namespaces in XML 3, NCName. */
static bool read_name_part(struct xml *xml)
{
    uint32_t code;
    size_t size = decode_utf8(xml->text, xml->index, &code);
    if (!size || !starts_name(code))
        return xml_fail(xml, xml->index, "a name is missing or malformed");
    do {
        xml->index += size;
        size = decode_utf8(xml->text, xml->index, &code);
    } while (size && continues_name(code) && may_go_on(xml->session, 1));
    return !halted(xml->session);
}

bool xml_read_name(struct xml *xml, struct xml_name *name)
{
    const size_t start = xml->index;
    if (!read_name_part(xml))
        return false;
    const size_t prefix_size = xml_skip(xml, ":") ? xml->index - 1 - start : 0;
    if (prefix_size && !read_name_part(xml))
        return false;
    *name =
        (struct xml_name){{xml->text.data + start, xml->index - start}, .prefix_size = prefix_size};
    return true;
}

/* 4.1, CharRef, after its "&#". Without digits the code is 0, which is no character. */
static bool read_code(struct xml *xml, uint32_t *code)
{
    const uint32_t base = xml_skip(xml, "x") ? 16 : 10;
    for (*code = 0; xml->index < xml->text.size && may_go_on(xml->session, 1); xml->index++) {
        const uint8_t byte = ascii_lower(xml->text.data[xml->index]);
        const uint32_t digit = is_ascii_digit(byte)    ? byte - (uint32_t)'0'
                               : is_ascii_letter(byte) ? byte - (uint32_t)'a' + 10
                                                       : base;
        if (digit >= base)
            break;
        if (*code <= 0x10ffff)
            *code = *code * base + digit;
    }
    return xml_skip(xml, ";") && is_character(*code);
}

/* 4.1 and 4.6. */
bool xml_read_data(struct xml *xml, uint32_t *code)
{
    static const char *const entities[] = {"lt;", "gt;", "amp;", "apos;", "quot;"};
    const size_t start = xml->index;
    if (!xml_skip(xml, "&"))
        return xml_read_character(xml, code);
    if (xml_skip(xml, "#"))
        return read_code(xml, code) ||
               xml_fail(xml, start,
                        "a character reference is malformed or names a forbidden character");
    for (size_t i = 0; i < sizeof entities / sizeof *entities; i++)
        if (xml_skip(xml, entities[i])) {
            *code = (uint8_t) "<>&'\""[i];
            return true;
        }
    return xml_fail(xml, start, "'&' starts none of &amp; &lt; &gt; &apos; and &quot;");
}

static bool append_utf8(struct xml *xml, uint32_t code)
{
    const size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    uint8_t bytes[4];
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        bytes[i] = (uint8_t)(0x80 | (code & 0x3f));
    bytes[0] = (uint8_t)(size == 1 ? code : 0xff00U >> size | code);
    return buffer_append(xml->session, &xml->scratch, bytes, size);
}

/* 2.11 and 3.3.3. The value has been read once, and is well-formed. */
uint32_t xml_value_number(struct xml *xml, struct bytes value)
{
    const size_t resume = xml->index, end = xml_index_of(xml, value) + value.size;
    bool is_whole = true;
    xml->scratch.size = 0;
    for (xml->index = xml_index_of(xml, value); is_whole && xml->index < end;) {
        uint32_t code = ' ';
        if (!xml_skip(xml, "\r\n") && !xml_skip(xml, "\r") && !xml_skip(xml, "\n") &&
            !xml_skip(xml, "\t"))
            xml_read_data(xml, &code);
        is_whole = !halted(xml->session) && append_utf8(xml, code);
    }
    xml->index = resume;
    const struct bytes normalised = {xml->scratch.data, xml->scratch.size};
    return is_whole ? name_number(&xml->names, XML_SCOPE_STRING, normalised) : NO_NAME;
}
