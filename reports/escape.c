#include "reports/escape.h"

#include <inttypes.h>
#include <string.h>

/* How one syntax spells text. */
struct syntax {
    const char *specials;            /* The ASCII characters that have a meaning in it... */
    const char *const *replacements; /* ...and what stands for each. */
    const char *backslash;           /* What starts a visible \xNN or \uNNNN. */
    bool json_controls;              /* Controls keep their value, as JSON's own \uNNNN. */
};

/* The length of the UTF-8 sequence at text, or 0 if there is none (RFC 3629 section 3). */
static size_t decode_utf8(const unsigned char *text, uint32_t *code_point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code_point = text[0];
    if (text[0] < 0x80)
        return 1;
    if (text[0] < 0xc0 || text[0] >= 0xf8)
        return 0;
    const size_t length = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    uint32_t value = text[0] & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (text[i] & 0x3fu);
    }
    *code_point = value;
    const bool surrogate = value >= 0xd800 && value <= 0xdfff;
    return value < smallest[length] || value > 0x10ffff || surrogate ? 0 : length;
}

static bool is_control(uint32_t code_point)
{
    static const uint32_t ranges[][2] = {
        {0x0000, 0x001f}, /* C0 */
        {0x007f, 0x009f}, /* DEL and C1 */
        {0x061c, 0x061c}, /* Arabic letter mark */
        {0x200e, 0x200f}, /* Directional marks */
        {0x2028, 0x202e}, /* Line and paragraph separators, embeddings and overrides */
        {0x2066, 0x2069}, /* Directional isolates */
        {0xfeff, 0xfeff}, /* Byte order mark */
        {0xfffe, 0xffff}, /* Not characters, and not allowed in XML */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges && code_point >= ranges[i][0]; i++)
        if (code_point <= ranges[i][1])
            return true;
    return false;
}

static bool is_letter(unsigned char character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

/*
 * CI services take a command from anywhere in a line of the log: "##[" on GitHub, that and "##vso["
 * on Azure Pipelines, and "##teamcity[" on TeamCity. Any word in that place is treated alike.
 */
static bool opens_log_command(const char *start, const char *character)
{
    if (*character != '[')
        return false;
    while (character > start && is_letter((unsigned char)character[-1]))
        character--;
    return character - start >= 2 && character[-1] == '#' && character[-2] == '#';
}

static void write_escaped(struct sink *out, const char *text, const struct syntax *syntax)
{
    const char *const start = text, *plain = text;
    while (*text) {
        uint32_t code_point;
        const size_t length = decode_utf8((const unsigned char *)text, &code_point);
        const char *special = length == 1 ? strchr(syntax->specials, *text) : NULL;
        if (length > 0 && !special && !is_control(code_point) && !opens_log_command(start, text)) {
            text += length;
            continue;
        }
        sink_write(out, plain, (size_t)(text - plain));
        if (special)
            sink_text(out, syntax->replacements[special - syntax->specials]);
        else if (length > 0 && syntax->json_controls)
            sink_printf(out, "\\u%04" PRIx32, code_point);
        else if (length > 1)
            sink_printf(out, "%su%04" PRIx32, syntax->backslash, code_point);
        else
            sink_printf(out, "%sx%02x", syntax->backslash, (unsigned char)*text);
        text += length > 0 ? length : 1;
        plain = text;
    }
    sink_text(out, plain);
}

void escape_plain(struct sink *out, const char *text)
{
    static const struct syntax plain = {"", NULL, "\\", false};
    write_escaped(out, text, &plain);
}

void escape_markup(struct sink *out, const char *text)
{
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    static const struct syntax markup = {"&<>\"'", entities, "\\", false};
    write_escaped(out, text, &markup);
}

void escape_json(struct sink *out, const char *text)
{
    static const char *const escapes[] = {"\\\"", "\\\\"};
    static const struct syntax json = {"\"\\", escapes, "\\\\", true};
    write_escaped(out, text, &json);
}

/* SARIF 2.1.0 sections 3.11.5 and 3.11.6. */
void escape_sarif_message(struct sink *out, const char *text)
{
    static const char *const escapes[] = {"{{", "}}", "\\[", "\\]"};
    static const struct syntax message = {"{}[]", escapes, "\\", false};
    write_escaped(out, text, &message);
}

void escape_markdown(struct sink *out, const char *text)
{
    static const char *const escapes[] = {"\\\\", "\\|", "\\*", "\\`", "\\[", "&lt;", "&amp;"};
    static const struct syntax markdown = {"\\|*`[<&", escapes, "\\\\", false};
    write_escaped(out, text, &markdown);
}

static const char *const workflow_escapes[] = {"%25", "%3A", "%2C"};

void escape_workflow_data(struct sink *out, const char *text)
{
    static const struct syntax data = {"%", workflow_escapes, "\\", false};
    write_escaped(out, text, &data);
}

void escape_workflow_property(struct sink *out, const char *text)
{
    static const struct syntax property = {"%:,", workflow_escapes, "\\", false};
    write_escaped(out, text, &property);
}

/* RFC 3986 section 2.3. */
void escape_uri_path(struct sink *out, const char *path)
{
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        if (is_letter(*c) || strchr("0123456789-._~/", *c))
            sink_char(out, (char)*c);
        else
            sink_printf(out, "%%%02X", *c);
    }
}

bool is_utf8(const char *text)
{
    while (*text) {
        uint32_t code_point;
        const size_t length = decode_utf8((const unsigned char *)text, &code_point);
        if (length == 0)
            return false;
        text += length;
    }
    return true;
}
