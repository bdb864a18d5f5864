/* Files that stand where an image should, and never were a PNG or WebP. */
#include "core/file_name.h"
#include "diagnosis/suspicions.h"
#include "framing/signatures.h"

#define FILE_RULE(name, cause)                                                                     \
    (format_promised_by(name) == PIXVET_FORMAT_WEBP ? RULE_FILE_WEBP_##cause                       \
                                                    : RULE_FILE_PNG_##cause)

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

static const struct other_format *other_text_format(struct bytes text)
{
    static const struct other_format svg = {"an SVG image", "svg", FORMAT_MEDIA};
    static const struct other_format xpm = {"an XPM image", "xpm", FORMAT_MEDIA};
    if (is_svg(text))
        return &svg;
    return HAS_AT(text, 0, "/* XPM */") ? &xpm : NULL;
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

static bool is_named_as(const char *name, const struct other_format *format)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    const size_t length = dot ? strlen(dot + 1) : 0;
    for (const char *known = format->extensions; length > 0 && *known;) {
        const size_t known_length = strcspn(known, " ");
        size_t same = 0;
        while (same < length && same < known_length &&
               ascii_lower((uint8_t)dot[1 + same]) == (uint8_t)known[same])
            same++;
        if (same == length && same == known_length)
            return true;
        known += known_length + (known[known_length] == ' ');
    }
    return false;
}

static const struct {
    const char *kind, *help;
} advice[] = {
    [FORMAT_MEDIA] = {"other-format", "give the file the extension of its real format, or convert "
                                      "a copy of it to the format that you need"},
    [FORMAT_ARCHIVE] = {"archive", "unpack the archive and check what is in it; keep it whole, "
                                   "since it may hold other files"},
    [FORMAT_GZIP] = {"gzip", "the image may be in there: 'pixvet fix' unwraps it, or run 'gzip -dc "
                             "< FILE > NEW'; curl needs --compressed to do so as it downloads"},
    [FORMAT_COMPRESSED] = {"compressed", "the image may be in there: decompress a copy of the "
                                         "file, and check that"},
    [FORMAT_APPLE_DOUBLE] = {"apple-double", "the image is the file of the same name without '._'; "
                                             "leave these out with --exclude '._*'"},
};

static struct stand_in in_other_format(const struct other_format *format, const char *name)
{
    struct stand_in found = make_stand_in(FILE_RULE(name, OTHER_FORMAT), PIXVET_FORMAT_UNKNOWN, 0,
                                          "the file is %s", format->name);
    found.kind = advice[format->sort].kind;
    found.help = advice[format->sort].help;
    if (format->sort == FORMAT_MEDIA && (!name || is_named_as(name, format)))
        found.help = "the file may well be sound, but pixvet judges only PNG and WebP; leave it "
                     "out of the check, as --images-only does";
    return found;
}

static struct stand_in spelt_as_text(const struct text_wrapping *wrapping, const char *name)
{
    struct stand_in found = make_stand_in(FILE_RULE(name, OTHER_FORMAT), PIXVET_FORMAT_UNKNOWN, 0,
                                          "the file is %s", wrapping->description);
    found.kind = wrapping->kind;
    found.help = wrapping->help;
    return found;
}

struct stand_in suspect_text_impostor(struct bytes head, const char *name)
{
    if (head.size == 0 || !looks_like_text(head))
        return (struct stand_in){0};
    const struct bytes text = trimmed(head);
    const struct other_format *format = other_text_format(text);
    const struct text_wrapping *wrapping = find_text_wrapping(text);
    const char *reply = server_reply(text);
    char path[100];
    if (HAS_AT(text, 0, "version https://git-lfs."))
        return make_stand_in(FILE_RULE(name, LFS_POINTER), PIXVET_FORMAT_UNKNOWN, 0,
                             "the file is a Git LFS pointer; the image was never fetched");
    if (format)
        return in_other_format(format, name);
    if (wrapping)
        return spelt_as_text(wrapping, name);
    if (reply)
        return make_stand_in(FILE_RULE(name, HTML_PAGE), PIXVET_FORMAT_UNKNOWN, 0,
                             "the file is %s, probably what a server sent instead of the image",
                             reply);
    if (is_path_of_image(text))
        return make_stand_in(
            FILE_RULE(name, SYMLINK_TEXT), PIXVET_FORMAT_UNKNOWN, 0,
            "the file holds only the path '%s'; it is a symbolic link turned into text",
            escape_bytes(path, sizeof path, text.data, text.size));
    return (struct stand_in){0};
}

struct stand_in suspect_binary_impostor(struct bytes head, const char *name)
{
    const struct other_format *format = find_binary_format(head);
    return format ? in_other_format(format, name) : (struct stand_in){0};
}
