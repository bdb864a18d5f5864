/* Files that stand where an image should, and never were a PNG or WebP. */
#include "container/sniff.h"
#include "core/findings.h"

#define FILE_RULE(as_webp, cause) ((as_webp) ? RULE_FILE_WEBP_##cause : RULE_FILE_PNG_##cause)

static const struct {
    size_t index;
    struct bytes magic;
    const char *name;
} binary_formats[] = {
    {0, LITERAL("\xff\xd8\xff"), "a JPEG image"},
    {0, LITERAL("GIF87a"), "a GIF image"},
    {0, LITERAL("GIF89a"), "a GIF image"},
    {4, LITERAL("ftypavi"), "an AVIF image"},
    {4, LITERAL("ftyphei"), "a HEIC image"},
    {4, LITERAL("ftypmif1"), "a HEIF or AVIF image"},
    {4, LITERAL("ftyp"), "an MP4 or QuickTime file"},
    {0, LITERAL("\0\0\1\0"), "a Windows icon (ICO)"},
    {0, LITERAL("\0\0\2\0"), "a Windows cursor (CUR) or a TGA image"},
    {0, LITERAL("icns\0"), "an Apple icon (ICNS)"},
    {0, LITERAL("II*\0"), "a TIFF image"},
    {0, LITERAL("MM\0*"), "a TIFF image"},
    {0, LITERAL("\xff\x0a"), "a JPEG XL image"},
    {0, LITERAL("\0\0\0\x0cJXL "), "a JPEG XL image"},
    {0, LITERAL("\0\0\0\x0cjP  "), "a JPEG 2000 image"},
    {0, LITERAL("\x8aMNG"), "an MNG animation"},
    {0, LITERAL("\x8bJNG"), "a JNG image"},
    {0, LITERAL("8BPS"), "a Photoshop document"},
    {0, LITERAL("gimp xcf"), "a GIMP document"},
    {0, LITERAL("qoif"), "a QOI image"},
    {0, LITERAL("DDS |"), "a DirectDraw surface (DDS)"},
    {0, LITERAL("%PDF-"), "a PDF document"},
    {0, LITERAL("PK\3\4"), "a ZIP archive"},
    {0, LITERAL("\x1f\x8b\x08"), "gzip-compressed data"},
    {0, LITERAL("\0\5\x16\7"), "an AppleDouble file, which holds macOS metadata"},
    {8, LITERAL("WAVE"), "a WAV recording"},
    {8, LITERAL("AVI "), "an AVI video"},
};

const char *other_binary_format(struct bytes head)
{
    for (size_t i = 0; i < sizeof binary_formats / sizeof *binary_formats; i++)
        if (has_at(head, binary_formats[i].index, binary_formats[i].magic))
            return binary_formats[i].name;
    /* Two letters alone prove little, so the reserved bytes must be there too. */
    return HAS_AT(head, 0, "BM") && HAS_AT(head, 6, "\0\0\0\0") ? "a BMP image" : NULL;
}

static bool is_white_space(uint8_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

bool looks_like_text(struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] < ' ' && !is_white_space(bytes.data[i]))
            return false;
    return true;
}

/* Without a byte order mark or white space at either end. */
static struct bytes trimmed(struct bytes text)
{
    size_t start = HAS_AT(text, 0, "\xef\xbb\xbf") ? 3 : 0;
    while (start < text.size && is_white_space(text.data[start]))
        start++;
    while (text.size > start && is_white_space(text.data[text.size - 1]))
        text.size--;
    return (struct bytes){text.data + start, text.size - start};
}

/* Whichever root element comes first, since a page may hold a drawing and a drawing a page. */
static bool is_svg(struct bytes text)
{
    if (!HAS_AT(text, 0, "<"))
        return false;
    for (size_t i = 0; i < text.size; i++) {
        if (has_at_any_case(text, i, "<svg") || has_at_any_case(text, i, "<!doctype svg"))
            return true;
        if (has_at_any_case(text, i, "<html") || has_at_any_case(text, i, "<!doctype html"))
            return false;
    }
    return false;
}

static const char *other_text_format(struct bytes text)
{
    if (is_svg(text))
        return "an SVG image";
    if (HAS_AT(text, 0, "/* XPM */"))
        return "an XPM image";
    if (HAS_AT(text, 0, "data:image/"))
        return "a data: URL that was never decoded";
    if (HAS_AT(text, 0, "iVBORw0KGg") || HAS_AT(text, 0, "UklGR"))
        return "base64 text that was never decoded";
    return NULL;
}

static const char *server_reply(struct bytes text)
{
    if (HAS_AT(text, 0, "<?xml"))
        return "an XML or XHTML document";
    if (HAS_AT(text, 0, "<"))
        return "an HTML page";
    if (HAS_AT(text, 0, "{"))
        return "a JSON document";
    if (HAS_AT(text, 0, "404") || has_at_any_case(text, 0, "not found"))
        return "a 'not found' message";
    return NULL;
}

/* Git writes the target of a link as one line, where the file system has no links. */
static bool is_path_of_image(struct bytes text)
{
    static const char *const extensions[] = {".png", ".apng", ".webp", ".jpg", ".gif", ".svg"};
    if (memchr(text.data, '\n', text.size) || HAS_AT(text, 0, "http://") ||
        HAS_AT(text, 0, "https://"))
        return false;
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++)
        if (text.size > strlen(extensions[i]) &&
            has_at_any_case(text, text.size - strlen(extensions[i]), extensions[i]))
            return true;
    return HAS_AT(text, 0, "../") || HAS_AT(text, 0, "./");
}

static bool report_text_impostor(struct session *session, struct bytes text, bool as_webp)
{
    const char *format = other_text_format(text), *reply = server_reply(text);
    char path[100];
    if (HAS_AT(text, 0, "version https://git-lfs."))
        add_finding(session, FILE_RULE(as_webp, LFS_POINTER), at_byte(0),
                    "the file is a Git LFS pointer; the image was never fetched");
    else if (format)
        add_finding(session, FILE_RULE(as_webp, OTHER_FORMAT), at_byte(0), "the file is %s",
                    format);
    else if (reply)
        add_finding(session, FILE_RULE(as_webp, HTML_PAGE), at_byte(0),
                    "the file is %s, probably what a server sent instead of the image", reply);
    else if (is_path_of_image(text))
        add_finding(session, FILE_RULE(as_webp, SYMLINK_TEXT), at_byte(0),
                    "the file holds only the path '%s'; it is a symbolic link turned into text",
                    escape_bytes(path, sizeof path, text.data, text.size));
    else
        return false;
    return true;
}

void report_impostor(struct session *session, struct bytes head, bool as_webp)
{
    const char *format = other_binary_format(head);
    char start[4 * 12 + 1];
    if (head.size == 0)
        add_finding(session, FILE_RULE(as_webp, EMPTY), at_byte(0), "the file is empty");
    else if (format)
        add_finding(session, FILE_RULE(as_webp, OTHER_FORMAT), at_byte(0), "the file is %s",
                    format);
    else if (!looks_like_text(head) || !report_text_impostor(session, trimmed(head), as_webp))
        add_finding(session, FILE_RULE(as_webp, UNRECOGNIZED), at_byte(0),
                    "the file is neither PNG nor WebP; it starts with '%s'",
                    escape_bytes(start, sizeof start, head.data, head.size < 12 ? head.size : 12));
}
