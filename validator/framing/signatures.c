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
    struct other_format format;
} binary_formats[] = {
    /* First, because a tar archive starts with a name, which could be anything. */
    {257, LITERAL("ustar"), {"a tar archive", "tar", FORMAT_ARCHIVE}},
    {0, LITERAL("\xff\xd8\xff"), {"a JPEG image", "jpg jpeg jpe jfif", FORMAT_MEDIA}},
    {0, LITERAL("GIF87a"), {"a GIF image", "gif", FORMAT_MEDIA}},
    {0, LITERAL("GIF89a"), {"a GIF image", "gif", FORMAT_MEDIA}},
    {4, LITERAL("ftypavi"), {"an AVIF image", "avif", FORMAT_MEDIA}},
    {4, LITERAL("ftyphei"), {"a HEIC image", "heic heif", FORMAT_MEDIA}},
    {4, LITERAL("ftypmif1"), {"a HEIF or AVIF image", "heif heic avif", FORMAT_MEDIA}},
    {4, LITERAL("ftyp"), {"an MP4 or QuickTime file", "mp4 mov m4v m4a", FORMAT_MEDIA}},
    {0, LITERAL("\0\0\1\0"), {"a Windows icon (ICO)", "ico", FORMAT_MEDIA}},
    {0, LITERAL("\0\0\2\0"), {"a Windows cursor (CUR) or a TGA image", "cur tga", FORMAT_MEDIA}},
    {0, LITERAL("icns\0"), {"an Apple icon (ICNS)", "icns", FORMAT_MEDIA}},
    {0, LITERAL("II*\0"), {"a TIFF image", "tif tiff dng", FORMAT_MEDIA}},
    {0, LITERAL("MM\0*"), {"a TIFF image", "tif tiff dng", FORMAT_MEDIA}},
    {0, LITERAL("\xff\x0a"), {"a JPEG XL image", "jxl", FORMAT_MEDIA}},
    {0, LITERAL("\0\0\0\x0cJXL "), {"a JPEG XL image", "jxl", FORMAT_MEDIA}},
    {0, LITERAL("\0\0\0\x0cjP  "), {"a JPEG 2000 image", "jp2 jpx", FORMAT_MEDIA}},
    {0, LITERAL("\x8aMNG"), {"an MNG animation", "mng", FORMAT_MEDIA}},
    {0, LITERAL("\x8bJNG"), {"a JNG image", "jng", FORMAT_MEDIA}},
    {0, LITERAL("8BPS"), {"a Photoshop document", "psd psb", FORMAT_MEDIA}},
    {0, LITERAL("gimp xcf"), {"a GIMP document", "xcf", FORMAT_MEDIA}},
    {0, LITERAL("qoif"), {"a QOI image", "qoi", FORMAT_MEDIA}},
    {0, LITERAL("DDS |"), {"a DirectDraw surface (DDS)", "dds", FORMAT_MEDIA}},
    {0, LITERAL("%PDF-"), {"a PDF document", "pdf", FORMAT_MEDIA}},
    {0, LITERAL("PK\3\4"), {"a ZIP archive", "zip", FORMAT_ARCHIVE}},
    {0, LITERAL("\x1f\x8b\x08"), {"gzip-compressed data", "gz tgz svgz", FORMAT_GZIP}},
    {0,
     LITERAL("\0\5\x16\7"),
     {"an AppleDouble file, which holds macOS metadata", "", FORMAT_APPLE_DOUBLE}},
    {8, LITERAL("WAVE"), {"a WAV recording", "wav", FORMAT_MEDIA}},
    {8, LITERAL("AVI "), {"an AVI video", "avi", FORMAT_MEDIA}},
    {0, LITERAL("\x1a\x45\xdf\xa3"), {"a WebM or Matroska video", "webm mkv", FORMAT_MEDIA}},
    {0, LITERAL("OggS\0"), {"an Ogg recording or video", "ogg ogv oga opus", FORMAT_MEDIA}},
    {0, LITERAL("7z\xbc\xaf\x27\x1c"), {"a 7-Zip archive", "7z", FORMAT_ARCHIVE}},
    {0, LITERAL("Rar!\x1a\7"), {"a RAR archive", "rar", FORMAT_ARCHIVE}},
    {0,
     LITERAL("\xfd"
             "7zXZ\0"),
     {"xz-compressed data", "xz", FORMAT_COMPRESSED}},
    {0, LITERAL("\x28\xb5\x2f\xfd"), {"Zstandard-compressed data", "zst", FORMAT_COMPRESSED}},
    {4, LITERAL("1AY&SY"), {"bzip2-compressed data", "bz2", FORMAT_COMPRESSED}},
};

const struct other_format *find_binary_format(struct bytes head)
{
    static const struct other_format bmp = {"a BMP image", "bmp dib", FORMAT_MEDIA};
    for (size_t i = 0; i < sizeof binary_formats / sizeof *binary_formats; i++)
        if (has_at(head, binary_formats[i].index, binary_formats[i].magic))
            return &binary_formats[i].format;
    /* Two letters alone prove little, so the reserved bytes must be there too. */
    return HAS_AT(head, 0, "BM") && HAS_AT(head, 6, "\0\0\0\0") ? &bmp : NULL;
}

const char *other_binary_format(struct bytes head)
{
    const struct other_format *format = find_binary_format(head);
    return format ? format->name : NULL;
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
