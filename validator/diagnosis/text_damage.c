/* Images that were handled as text. The first bytes show how, and the rest is not reliable. */
#include "diagnosis/suspicions.h"
#include "framing/signatures.h"

/* What becomes of the PNG signature's CR LF, 0x1A, LF (PNG 5.2). IHDR's length follows. */
static const struct {
    struct bytes ending;
    const char *change;
} line_endings[] = {
    {LITERAL("\n\x1a\n\0"), "CR LF became LF"},
    {LITERAL("\r\n\x1a\r\n"), "LF became CR LF"},
    {LITERAL("\r\r\n\x1a\r\n"), "LF became CR LF"},
    {LITERAL("\r\n\r\n\x1a\r\n"), "CR and LF each became CR LF"},
    {LITERAL("\r\n\n\x1a\n"), "CR became CR LF"},
    {LITERAL("\r\r\x1a\r"), "LF became CR"},
    {LITERAL("\r\x1a\r"), "CR LF and LF became CR"},
    {LITERAL("\n\n\x1a\n"), "CR became LF"},
    {LITERAL("\r\r\n\x1a\n"), "CR LF became CR CR LF"},
    {LITERAL("\r\r\r\n\x1a\r\r\n"), "LF became CR CR LF, as in the output of adb shell on Windows"},
};

/* What becomes of its first byte, 0x89. */
static const struct {
    struct bytes start;
    const char *change;
} encodings[] = {
    {LITERAL("\xef\xbf\xbdPNG"), "read as UTF-8, which replaced each invalid byte with U+FFFD"},
    {LITERAL("\xc2\x89PNG"), "read as Latin-1 and saved as UTF-8"},
    {LITERAL("\xe2\x80\xb0PNG"), "read as Windows-1252 and saved as UTF-8"},
    {LITERAL("\xc3\xa2PNG"), "read as Mac Roman and saved as UTF-8"},
    {LITERAL(PNG_SIGNATURE "   \r"), "saved by an editor that turned zero bytes into spaces"},
    {LITERAL(PNG_SIGNATURE "\rIHDR"),
     "kept in a string that drops zero bytes, such as a shell variable"},
};

static const char saved_as_utf16[] = "saved as UTF-16, as the > of Windows PowerShell does";

static bool is_seven_bit(struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] & 0x80)
            return false;
    return true;
}

static struct bytes without_bom(struct bytes head)
{
    return HAS_AT(head, 0, UTF8_BOM) ? (struct bytes){head.data + 3, head.size - 3} : head;
}

/* Reading as text may also have changed the CR LF. */
static bool has_signature_end(struct bytes head, size_t index)
{
    return HAS_AT(head, index, "NG\r\n\x1a") || HAS_AT(head, index, "NG\n\x1a");
}

/* 0x89 became a character of two or three bytes; a double-byte encoding took the P into it. */
static bool starts_in_other_code_page(struct bytes head)
{
    if (head.size == 0 || head.data[0] < 0xc2 || head.data[0] > 0xee)
        return false;
    const size_t next = head.data[0] < 0xe0 ? 2 : 3;
    return has_signature_end(head, next + HAS_AT(head, next, "P")) && looks_like_utf8(head);
}

static const char *png_encoding_change(struct bytes head)
{
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++)
        if (has_at(head, 0, encodings[i].start))
            return encodings[i].change;
    if (HAS_AT(head, 0, "\xff\xfe") && HAS_AT(head, 4, "P\0N\0G\0"))
        return saved_as_utf16;
    if (HAS_AT(head, 0, "?PNG") && is_seven_bit(head))
        return "saved as ASCII, which replaced other bytes with '?'";
    if (HAS_AT(head, 0, "P") && has_signature_end(head, 1) && looks_like_utf8(head))
        return "read as UTF-8 or ASCII, and its invalid bytes were dropped";
    if (starts_in_other_code_page(head))
        return "read in a local code page and saved as UTF-8";
    return NULL;
}

static size_t skip_line_ends(struct bytes head, size_t index)
{
    while (HAS_AT(head, index, "\r") || HAS_AT(head, index, "\n"))
        index++;
    return index;
}

/* Any other mix of CR and LF around the 0x1A, with another length than the signature's own. */
static bool has_other_line_ends(struct bytes head)
{
    const size_t middle = skip_line_ends(head, 4), end = skip_line_ends(head, middle + 1);
    return HAS_AT(head, 0, "\x89PNG") && middle > 4 && HAS_AT(head, middle, "\x1a") &&
           end != PNG_SIGNATURE_SIZE && HAS_AT(head, end, "\0\0\0");
}

/* PNG 5.2 has 0x1A there because it ends a text file on Windows. */
static struct stand_in suspect_end_of_text(struct bytes head)
{
    if (head.size != 5 || !HAS_AT(head, 0, "\x89PNG\n"))
        return (struct stand_in){0};
    struct stand_in found = make_stand_in(
        RULE_FILE_PNG_LINE_ENDINGS, PIXVET_FORMAT_PNG, 4,
        "the file was read in text mode on Windows, which turned CR LF into LF and stopped at the "
        "signature's 0x1A");
    found.kind = "text-mode-read";
    found.help = "nothing of the image is in this file; copy the original again, and open it in "
                 "binary mode ('rb')";
    return found;
}

static struct stand_in suspect_png_as_text(struct bytes head)
{
    for (size_t i = 0; i < sizeof line_endings / sizeof *line_endings; i++) {
        if (HAS_AT(head, 0, "\x89PNG") && has_at(head, 4, line_endings[i].ending)) {
            return make_stand_in(RULE_FILE_PNG_LINE_ENDINGS, PIXVET_FORMAT_PNG, 4,
                                 "line endings were converted: %s", line_endings[i].change);
        }
    }
    if (has_other_line_ends(head))
        return make_stand_in(RULE_FILE_PNG_LINE_ENDINGS, PIXVET_FORMAT_PNG, 4,
                             "line endings were converted, perhaps more than once");
    const char *change = png_encoding_change(without_bom(head));
    if (change) {
        return make_stand_in(RULE_FILE_PNG_TEXT_ENCODING, PIXVET_FORMAT_PNG, 0, "the file was %s",
                             change);
    }
    if (HAS_AT(head, 0, "\x09PNG") && is_seven_bit(head)) {
        return make_stand_in(
            RULE_FILE_PNG_HIGH_BIT, PIXVET_FORMAT_PNG, 0,
            "the high bit of every byte was cleared: the signature starts with 0x09, not "
            "0x89");
    }
    return suspect_end_of_text(head);
}

/* Other damage leaves "RIFF" in place, and is for riff_as_text.c. */
static const char *webp_encoding_change(struct bytes head)
{
    if (HAS_AT(head, 0, "\xff\xfeR\0I\0F\0F\0"))
        return saved_as_utf16;
    const struct bytes rest = without_bom(head);
    if (starts_as_webp(rest) && !is_seven_bit(rest) && looks_like_utf8(rest))
        return "read as text and saved as UTF-8 with a byte order mark";
    return NULL;
}

struct stand_in suspect_text_damage(struct bytes head)
{
    const char *change = webp_encoding_change(head);
    if (change)
        return make_stand_in(RULE_RIFF_TEXT_ENCODING, PIXVET_FORMAT_WEBP, 0, "the file was %s",
                             change);
    return suspect_png_as_text(head);
}
