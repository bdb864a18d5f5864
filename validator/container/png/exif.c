/* eXIf (PNG 11.3.4.5): the TIFF header, and whether the directories stay within the chunk. */
#include "container/png/png.h"

enum {
    TIFF_HEADER_SIZE = 8,
    ENTRY_SIZE = 12,
    INLINE_VALUE_MAX = 4,
    /* Exif defines five: two for images, and those of the three tags below. */
    DIRECTORIES_MAX = 8,
    TYPE_LONG = 4,
    TYPE_UTF8 = 129, /* since Exif 3.0 */
    TAG_THUMBNAIL_OFFSET = 0x0201,
    TAG_THUMBNAIL_LENGTH = 0x0202,
    TAG_EXIF_DIRECTORY = 0x8769,
    TAG_GPS_DIRECTORY = 0x8825,
    TAG_INTEROPERABILITY_DIRECTORY = 0xa005,
};

/* Offsets in the data count from its start. */
struct tiff {
    struct cursor data;
    bool is_big_endian;
    struct field directories[DIRECTORIES_MAX];
    unsigned directory_count;
    struct field thumbnail;
    uint32_t thumbnail_length;
};

static struct field read_at(const struct tiff *tiff, uint64_t offset, unsigned size)
{
    struct cursor in = tiff->data;
    in.offset += offset;
    return tiff->is_big_endian ? read_big_endian(&in, NULL, size)
                               : read_little_endian(&in, NULL, size);
}

static bool holds(const struct tiff *tiff, uint64_t offset, uint64_t size)
{
    return offset + size <= bytes_left(&tiff->data);
}

static void queue_directory(struct tiff *tiff, struct field pointer)
{
    if (tiff->directory_count < DIRECTORIES_MAX)
        tiff->directories[tiff->directory_count++] = pointer;
}

/* Readers skip a field type that they do not know. */
static unsigned unit_size(uint32_t type)
{
    static const uint8_t sizes[] = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};
    if (type == TYPE_UTF8)
        return 1;
    return type < sizeof sizes ? sizes[type] : 0;
}

static bool check_entry(struct tiff *tiff, uint64_t offset)
{
    const uint32_t tag = read_at(tiff, offset, 2).value, type = read_at(tiff, offset + 2, 2).value;
    const uint64_t count = read_at(tiff, offset + 4, 4).value;
    const uint64_t size = count * unit_size(type);
    const struct field value = read_at(tiff, offset + 8, 4);

    if (size > INLINE_VALUE_MAX && !holds(tiff, value.value, size)) {
        add_finding(tiff->data.session, RULE_PNG_EXIF_STRUCTURE, value.at,
                    "the value of Exif tag 0x%04" PRIx32 " lies outside the chunk", tag);
        return false;
    }
    if (tag == TAG_EXIF_DIRECTORY || tag == TAG_GPS_DIRECTORY ||
        tag == TAG_INTEROPERABILITY_DIRECTORY)
        queue_directory(tiff, value);
    else if (tag == TAG_THUMBNAIL_OFFSET && type == TYPE_LONG)
        tiff->thumbnail = value;
    else if (tag == TAG_THUMBNAIL_LENGTH && type == TYPE_LONG)
        tiff->thumbnail_length = value.value;
    return true;
}

/* A count, that many entries, and the offset of the next directory or 0. */
static bool check_directory(struct tiff *tiff, struct field pointer, bool may_link)
{
    const uint64_t entries = (uint64_t)pointer.value + 2;
    const uint64_t count =
        holds(tiff, pointer.value, 2) ? read_at(tiff, pointer.value, 2).value : 0;
    const uint64_t link = entries + count * ENTRY_SIZE;
    if (pointer.value < TIFF_HEADER_SIZE || !holds(tiff, link, 0)) {
        add_finding(tiff->data.session, RULE_PNG_EXIF_STRUCTURE, pointer.at,
                    "the Exif directory at offset %" PRIu32
                    " does not lie between the header and the end of the chunk",
                    pointer.value);
        return false;
    }
    for (uint64_t offset = entries; offset < link; offset += ENTRY_SIZE)
        if (!check_entry(tiff, offset))
            return false;
    if (may_link && holds(tiff, link, 4) && read_at(tiff, link, 4).value)
        queue_directory(tiff, read_at(tiff, link, 4));
    return true;
}

void check_eXIf(struct png_walk *walk, struct cursor *in)
{
    const struct position start = at_byte(in->offset);
    if (bytes_left(in) < TIFF_HEADER_SIZE) {
        report_early_end(walk, RULE_PNG_EXIF_HEADER, "the end of the 8-byte TIFF header");
        return;
    }
    const struct bytes header = {input_view(in->session, in->offset, 4), 4};
    if (!header.data)
        return;
    trace_text(in->session, PIXVET_TRACE_CHUNKS, start, "byte_order", header.data, 2);
    struct tiff tiff = {.data = *in, .is_big_endian = HAS_AT(header, 0, "MM\0*")};
    if (!tiff.is_big_endian && !HAS_AT(header, 0, "II*\0")) {
        char quoted[CHUNK_NAME_SIZE];
        add_finding(in->session, RULE_PNG_EXIF_HEADER, start,
                    "the data starts with '%s'%s, not with II or MM and the number 42",
                    escape_bytes(quoted, sizeof quoted, header.data, header.size),
                    HAS_AT(header, 0, "Exif") ? " as in JPEG" : "");
        return;
    }
    /* In Exif only the first directory links to another, the thumbnail's. */
    queue_directory(&tiff, read_at(&tiff, 4, 4));
    for (unsigned i = 0; i < tiff.directory_count; i++)
        if (!check_directory(&tiff, tiff.directories[i], i == 0))
            return;
    if (tiff.thumbnail.value && !holds(&tiff, tiff.thumbnail.value, tiff.thumbnail_length))
        add_finding(in->session, RULE_PNG_EXIF_STRUCTURE, tiff.thumbnail.at,
                    "the Exif thumbnail lies outside the chunk");
}
