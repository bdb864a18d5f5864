/* Exif data (TIFF 6.0 section 2), its faults, and their legal neighbours. */
#include <string.h>

#include "corpus/writers/metadata/payloads.h"

/* Every case starts from this layout. A directory is a count, entries of 12 bytes, and a link. */
enum {
    PRIMARY = 8,
    MAKE = PRIMARY + 2,
    MODEL = MAKE + 12,
    ORIENTATION = MODEL + 12,
    EXIF_POINTER = ORIENTATION + 12,
    PRIMARY_LINK = EXIF_POINTER + 12,
    MAKE_TEXT = PRIMARY_LINK + 4,
    MODEL_TEXT = MAKE_TEXT + 6,
    PRIVATE = MODEL_TEXT + 8,
    VERSION = PRIVATE + 2,
    PRIVATE_LINK = VERSION + 12,
    THUMBNAIL = PRIVATE_LINK + 4,
    SECOND = THUMBNAIL + 4,
    THUMBNAIL_OFFSET = SECOND + 2,
    THUMBNAIL_LENGTH = THUMBNAIL_OFFSET + 12,
    SECOND_LINK = THUMBNAIL_LENGTH + 12,
    END = SECOND_LINK + 4,
};

/* Within an entry. */
enum {
    TYPE = 2,
    COUNT = 4,
    VALUE = 8,
};

enum {
    ASCII = 2,
    SHORT = 3,
    LONG = 4,
    UNDEFINED = 7,
};

/* In a row these stand for the host's own rules. */
static const char bounds[] = "png/exif-structure", no_header[] = "png/exif-header";
static const char habits[] = "exif/habits";

static void set(struct buf *data, size_t at, unsigned size, uint32_t value)
{
    const bool is_big_endian = data->data[0] == 'M';
    for (unsigned i = 0; i < size; i++)
        data->data[at + (is_big_endian ? size - 1 - i : i)] = (uint8_t)(value >> 8 * i);
}

static void set_entry(struct buf *data, size_t at, unsigned tag, unsigned type, uint32_t count,
                      uint32_t value)
{
    set(data, at, 2, tag);
    set(data, at + TYPE, 2, type);
    set(data, at + COUNT, 4, count);
    set(data, at + VALUE, type == SHORT ? 2 : 4, value);
}

static struct buf *laid_out(const struct payload_request *request, bool is_big_endian)
{
    struct buf *data = buf_of(request->pool, is_big_endian ? "MM\0*" : "II*\0", 4);
    put_fill(data, 0, END - data->size);
    set(data, 4, 4, PRIMARY);
    set(data, PRIMARY, 2, 4);
    set_entry(data, MAKE, 0x010f, ASCII, 6, MAKE_TEXT);
    set_entry(data, MODEL, 0x0110, ASCII, 6, MODEL_TEXT);
    set_entry(data, ORIENTATION, 0x0112, SHORT, 1, 1);
    set_entry(data, EXIF_POINTER, 0x8769, LONG, 1, PRIVATE);
    set(data, PRIMARY_LINK, 4, SECOND);
    memcpy(data->data + MAKE_TEXT, "Maker\0Model", 12);
    set(data, PRIVATE, 2, 1);
    set_entry(data, VERSION, 0x9000, UNDEFINED, 4, 0);
    memcpy(data->data + VERSION + VALUE, "0220", 4);
    memcpy(data->data + THUMBNAIL, "\xff\xd8\xff\xd9", 4);
    set(data, SECOND, 2, 2);
    set_entry(data, THUMBNAIL_OFFSET, 0x0201, LONG, 1, THUMBNAIL);
    set_entry(data, THUMBNAIL_LENGTH, 0x0202, LONG, 1, 4);
    return data;
}

static struct buf *sound_data(const struct payload_request *request)
{
    return laid_out(request, roll(request->dice, 2));
}

static struct buf *marked(const struct payload_request *request, struct buf *data, int64_t at,
                          const char *rule)
{
    const bool in_png = request->host == HOST_PNG;
    if (rule == no_header && in_png)
        expect_error_at(data, at, rule);
    else if (rule == no_header)
        expect_warning_at(data, at, "webp/exif-header");
    else if (rule)
        expect_warning_at(data, at, rule == bounds && !in_png ? "exif/bounds" : rule);
    return data;
}

#define WRITER(name)                                                                               \
    static struct buf *name(const struct payload_request *request, const struct payload_case *plan)

WRITER(sound)
{
    return laid_out(request, plan->number || roll(request->dice, 2));
}

/* A row's `at` packs where its number goes and where the finding lies. */
#define PLACES(changed, found) .at = ((changed) << 16 | (found))
#define PLACE(both) PLACES(both, both)

static struct buf *changed(const struct payload_request *request, const struct payload_case *plan,
                           unsigned size)
{
    struct buf *data = sound_data(request);
    set(data, plan->at >> 16, size, plan->number);
    return marked(request, data, plan->at & 0xffff, plan->rule);
}

WRITER(with_short)
{
    return changed(request, plan, 2);
}

WRITER(with_long)
{
    return changed(request, plan, 4);
}

/* The same, where the number leads to a further directory with one entry. */
WRITER(with_spare_directory)
{
    struct buf *data = with_long(request, plan);
    put_fill(data, 0, plan->number % 2 + 2 + 12 + 4);
    set(data, plan->number, 2, 1);
    set_entry(data, plan->number + 2, 0x9001, SHORT, 1, 0);
    return data;
}

WRITER(cut)
{
    struct buf *data = sound_data(request);
    buf_truncate(data, plan->number);
    return marked(request, data, plan->at, plan->rule);
}

/* The Exif directory ends the data, without a link. */
WRITER(ending_with_private)
{
    struct buf *data = cut(request, plan);
    set(data, PRIMARY_LINK, 4, 0);
    return data;
}

WRITER(jpeg_prefix)
{
    struct buf *data = marked(request, BYTES(request->pool, "Exif\0\0"), 0, no_header);
    put_buf(data, plan->number ? with_long(request, plan) : sound_data(request));
    return data;
}

/* A value that ends plan->number bytes after the data. */
WRITER(last_value)
{
    struct buf *data = sound_data(request);
    put_bytes(data, "Maker", 6);
    set_entry(data, MAKE, 0x010f, plan->at, 6 + plan->number, END);
    return marked(request, data, MAKE + VALUE, plan->rule);
}

/* clang-format off */
static const struct payload_case rows[] = {
    {"sound", NULL, "Three directories and a thumbnail, little-endian", sound,
     .borders = "exif/bounds exif/loop exif/link-missing exif/value-overlap exif/tag-repeated exif/pointer exif/thumbnail exif/habits png/exif-header png/exif-structure"},
    {"big-endian", NULL, "The same, big-endian", sound, .number = 1, .borders = "webp/exif-header"},
    {"number-43", no_header, "The header has BigTIFF's number", with_short, PLACES(2, 0), .number = 43},
    {"jpeg-prefix", no_header, "The prefix that JPEG uses", jpeg_prefix, .number = 0},
    {"jpeg-prefix-bounds", "exif/bounds", "JPEG's prefix, and a value outside the data", jpeg_prefix, PLACE(MAKE + VALUE), .number = END},

    {"directory-in-header", bounds, "The first directory starts in the header", with_long, PLACE(4), .number = 7},
    {"entries-outside", bounds, "More entries than fit", with_short, PLACES(PRIMARY, 4), .number = 11},
    {"last-entry-cut", bounds, "The data ends inside the last entry", cut, .at = PRIMARY_LINK, .number = SECOND_LINK - 1},
    {"private-outside", bounds, "The Exif directory lies past the end", with_long, PLACE(EXIF_POINTER + VALUE), .number = END - 1},
    {"link-outside", bounds, "The thumbnail's directory lies far past the end", with_long, PLACE(PRIMARY_LINK), .number = UINT32_MAX},
    {"third-outside", "exif/bounds", "A third directory lies past the end", with_long, PLACE(SECOND_LINK), .number = END},
    {"value-outside", bounds, "A value ends a byte too late", last_value, .at = ASCII, .number = 1},
    {"utf8-outside", bounds, "A UTF-8 value ends a byte too late", last_value, .at = 129, .number = 1},
    {"value-at-end", NULL, "A value ends with the data", last_value, .at = ASCII, .borders = "exif/bounds png/exif-structure"},
    {"thumbnail-outside", bounds, "The thumbnail ends a byte too late", with_long, PLACES(THUMBNAIL_LENGTH + VALUE, THUMBNAIL_OFFSET + VALUE), .number = END - THUMBNAIL + 1},
    {"thumbnail-to-end", NULL, "The thumbnail ends with the data", with_long, PLACE(THUMBNAIL_LENGTH + VALUE), .number = END - THUMBNAIL, .borders = "exif/bounds"},

    {"links-to-itself", "exif/loop", "The first directory links to itself", with_long, PLACE(PRIMARY_LINK), .number = PRIMARY},
    {"links-back", "exif/loop", "The second directory links to the first", with_long, PLACE(SECOND_LINK), .number = PRIMARY},
    {"points-back", "exif/loop", "The Exif pointer leads to its own directory", with_long, PLACE(EXIF_POINTER + VALUE), .number = PRIMARY},
    {"junk-after-private", NULL, "What follows the Exif directory is no link", with_long, PLACE(PRIVATE_LINK), .number = PRIMARY, .borders = "exif/loop"},
    {"link-cut", "exif/link-missing", "The last link lacks a byte", cut, .at = SECOND, .number = END - 1},
    {"private-without-link", NULL, "Nothing follows the Exif directory", ending_with_private, .number = PRIVATE_LINK, .borders = "exif/link-missing"},
    {"third-directory", habits, "The chain has a third directory", with_spare_directory, PLACE(SECOND_LINK), .number = END},
    {"odd-directory", habits, "The Exif directory is at an odd offset", with_spare_directory, PLACE(EXIF_POINTER + VALUE), .number = END + 1},
    {"empty-directory", habits, "The Exif directory has no entries", with_short, PLACE(PRIVATE), .number = 0},

    {"value-over-header", "exif/value-overlap", "A value starts in the header", with_long, PLACE(MAKE + VALUE), .number = 2},
    {"value-over-entries", "exif/value-overlap", "A value starts in its directory's last entry", with_long, PLACE(MAKE + VALUE), .number = PRIMARY_LINK - 1},
    {"values-overlap", habits, "Two fields share a value", with_long, PLACE(MODEL + VALUE), .number = MAKE_TEXT},
    {"odd-value", habits, "A value is at an odd offset", with_long, PLACE(MODEL + VALUE), .number = MODEL_TEXT + 1},
    {"out-of-order", habits, "The second tag is below the first", with_short, PLACE(MODEL), .number = 0x010e},
    {"tag-twice", "exif/tag-repeated", "Make comes twice", with_short, PLACE(MODEL), .number = 0x010f},
    {"type-14", habits, "A field of unknown type", with_short, PLACE(MAKE + TYPE), .number = 14},
    {"unterminated", habits, "A text does not end in a zero", with_long, PLACES(MAKE + COUNT, MAKE), .number = 5},
    {"pointer-type", "exif/pointer", "The Exif pointer is a signed number", with_short, PLACE(EXIF_POINTER + TYPE), .number = 9},
    {"pointer-count", "exif/pointer", "The Exif pointer has a count of 0", with_long, PLACES(EXIF_POINTER + COUNT, EXIF_POINTER + TYPE), .number = 0},
    {"pointer-type-13", NULL, "The Exif pointer has the directory type", with_short, PLACE(EXIF_POINTER + TYPE), .number = 13, .borders = "exif/pointer"},

    {"orientation-0", habits, "Orientation 0", with_short, PLACE(ORIENTATION + VALUE), .number = 0},
    {"orientation-8", NULL, "Orientation 8", with_short, PLACE(ORIENTATION + VALUE), .number = 8, .borders = "exif/orientation"},
    {"orientation-9", "exif/orientation", "Orientation 9", with_short, PLACE(ORIENTATION + VALUE), .number = 9},
    {"orientation-twice", "exif/orientation", "Orientation has two values", with_long, PLACES(ORIENTATION + COUNT, ORIENTATION + TYPE), .number = 2},
    {"thumbnail-no-length", "exif/thumbnail", "The thumbnail has no length", with_short, PLACES(THUMBNAIL_LENGTH, THUMBNAIL_OFFSET), .number = 0x0213},
    {"thumbnail-no-offset", "exif/thumbnail", "The thumbnail has no offset", with_short, PLACES(THUMBNAIL_OFFSET, THUMBNAIL_LENGTH), .number = 0x011a},
    {"thumbnail-not-jpeg", "exif/thumbnail", "The thumbnail is no JPEG", with_short, PLACES(THUMBNAIL, THUMBNAIL_OFFSET + VALUE), .number = 0xffff},
    {"thumbnail-empty", NULL, "The thumbnail has no bytes", with_long, PLACE(THUMBNAIL_LENGTH + VALUE), .number = 0, .borders = "exif/thumbnail"},
};
/* clang-format on */

const struct payload_cases exif_cases = {rows, COUNT_OF(rows)};
