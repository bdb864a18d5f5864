#include "framing/signatures.h"

#include "core/text_scan.h"
#include "framing/riff.h"

bool starts_as_webp(struct bytes head)
{
    if (!HAS_AT(head, 0, "RIFF"))
        return false;
    for (size_t offset = FIRST_FORM_TYPE_OFFSET; offset <= LAST_FORM_TYPE_OFFSET; offset++)
        if (HAS_AT(head, offset, "WEBP"))
            return true;
    return head.size < RIFF_HEADER_SIZE;
}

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

bool is_white_space(uint8_t byte)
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

bool looks_like_utf8(struct bytes bytes)
{
    struct text_scan scan = {.is_utf8 = true};
    scan_text(&scan, bytes.data, bytes.size);
    return !scan.ill_formed.found;
}
