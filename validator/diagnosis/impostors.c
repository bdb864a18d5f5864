/* Files that stand where an image should, and never were a PNG or WebP. */
#include "diagnosis/suspicions.h"
#include "framing/signatures.h"

#define FILE_RULE(as_webp, cause) ((as_webp) ? RULE_FILE_WEBP_##cause : RULE_FILE_PNG_##cause)

/* Without a byte order mark or white space at either end. */
static struct bytes trimmed(struct bytes text)
{
    size_t start = HAS_AT(text, 0, UTF8_BOM) ? 3 : 0;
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

struct stand_in suspect_text_impostor(struct bytes head, bool as_webp)
{
    if (head.size == 0 || !looks_like_text(head))
        return (struct stand_in){0};
    const struct bytes text = trimmed(head);
    const char *format = other_text_format(text), *reply = server_reply(text);
    char path[100];
    if (HAS_AT(text, 0, "version https://git-lfs."))
        return make_stand_in(FILE_RULE(as_webp, LFS_POINTER), PIXVET_FORMAT_UNKNOWN, 0,
                             "the file is a Git LFS pointer; the image was never fetched");
    if (format)
        return make_stand_in(FILE_RULE(as_webp, OTHER_FORMAT), PIXVET_FORMAT_UNKNOWN, 0,
                             "the file is %s", format);
    if (reply)
        return make_stand_in(FILE_RULE(as_webp, HTML_PAGE), PIXVET_FORMAT_UNKNOWN, 0,
                             "the file is %s, probably what a server sent instead of the image",
                             reply);
    if (is_path_of_image(text))
        return make_stand_in(
            FILE_RULE(as_webp, SYMLINK_TEXT), PIXVET_FORMAT_UNKNOWN, 0,
            "the file holds only the path '%s'; it is a symbolic link turned into text",
            escape_bytes(path, sizeof path, text.data, text.size));
    return (struct stand_in){0};
}

struct stand_in suspect_binary_impostor(struct bytes head, bool as_webp)
{
    const char *format = other_binary_format(head);
    if (!format)
        return (struct stand_in){0};
    return make_stand_in(FILE_RULE(as_webp, OTHER_FORMAT), PIXVET_FORMAT_UNKNOWN, 0,
                         "the file is %s", format);
}
