#include "metadata/exif.h"

#include <inttypes.h>

#include "core/bytes.h"
#include "core/memory.h"
#include "core/trace.h"
#include "metadata/exif_names.h"
#include "metadata/extents.h"

enum {
    JPEG_PREFIX_SIZE = 6,
    ENTRY_SIZE = 12,
    INLINE_VALUE_MAX = 4,
    LINK_SIZE = 4,
    /* Exif defines five. Directories may overlap, so reading any number would not be linear. */
    DIRECTORIES_MAX = 16,
};

enum {
    TYPE_BYTE = 1,
    TYPE_ASCII = 2,
    TYPE_SHORT = 3,
    TYPE_LONG = 4,
    TYPE_RATIONAL = 5,
    TYPE_DIRECTORY = 13,
    TYPE_UTF8 = 129, /* since Exif 3.0 */
};

enum {
    TAG_ORIENTATION = 0x0112,
    TAG_THUMBNAIL_OFFSET = 0x0201,
    TAG_THUMBNAIL_LENGTH = 0x0202,
    TAG_EXIF_DIRECTORY = 0x8769,
    TAG_GPS_DIRECTORY = 0x8825,
    TAG_INTEROPERABILITY_DIRECTORY = 0xa005,
};

/* Offsets count from the byte order mark, which is at `base` in the payload. */
struct tiff {
    struct payload *payload;
    uint64_t base;
    bool is_big_endian;
    struct {
        enum exif_directory kind;
        uint64_t pointer; /* the offset of the four bytes that lead to it */
    } queue[DIRECTORIES_MAX];
    unsigned queued;
    struct buffer extents; /* of the directories and of the values outside them */
    bool has_bounds_fault;
};

/* TIFF 2, "IFD Entry". */
struct entry {
    uint64_t offset; /* 0 stands for no entry */
    uint32_t tag, type, count;
    uint64_t value_offset, value_size;
};

struct directory {
    enum exif_directory kind;
    uint64_t start, link; /* the entries end where the link starts */
    struct entry thumbnail_offset, thumbnail_length;
};

static bool holds(const struct tiff *tiff, uint64_t offset, uint64_t size)
{
    return payload_holds(tiff->payload, tiff->base + offset, size);
}

static uint32_t number_at(const struct tiff *tiff, uint64_t offset, unsigned size)
{
    const uint8_t *bytes = tiff->payload->bytes + tiff->base + offset;
    uint32_t value = 0;
    for (unsigned i = 0; i < size; i++)
        value = value << 8 | bytes[tiff->is_big_endian ? i : size - 1 - i];
    return value;
}

/* TIFF 2, "Types"; 0 for an unknown one. */
static unsigned unit_size(uint32_t type)
{
    static const uint8_t sizes[] = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};
    if (type == TYPE_UTF8)
        return 1;
    return type < sizeof sizes ? sizes[type] : 0;
}

static struct entry entry_at(const struct tiff *tiff, uint64_t offset)
{
    struct entry entry = {offset, number_at(tiff, offset, 2), number_at(tiff, offset + 2, 2),
                          number_at(tiff, offset + 4, 4), .value_offset = offset + 8};
    entry.value_size = (uint64_t)entry.count * unit_size(entry.type);
    if (entry.value_size > INLINE_VALUE_MAX)
        entry.value_offset = number_at(tiff, offset + 8, 4);
    return entry;
}

/* TIFF 2 asks readers to accept a BYTE, SHORT or LONG for any unsigned integer. */
static bool is_one_integer(const struct entry *entry)
{
    return entry->count == 1 &&
           (entry->type == TYPE_BYTE || entry->type == TYPE_SHORT || entry->type == TYPE_LONG);
}

static uint32_t integer_of(const struct tiff *tiff, const struct entry *entry)
{
    return number_at(tiff, entry->value_offset, unit_size(entry->type));
}

static void habit(struct tiff *tiff, uint64_t offset, const char *phrase)
{
    note_habit(tiff->payload, tiff->base + offset, phrase);
}

/* The first thing outside the data is reported; more are most often the same cut. */
static bool is_first_bounds_fault(struct tiff *tiff)
{
    const bool is_first = !tiff->has_bounds_fault;
    tiff->has_bounds_fault = true;
    return is_first;
}

static void add_extent(struct tiff *tiff, uint64_t start, uint64_t size, uint64_t pointer)
{
    const struct extent extent = {(uint32_t)start, (uint32_t)size, (uint32_t)pointer};
    buffer_append(tiff->payload->session, &tiff->extents, &extent, sizeof extent);
}

/* TIFF 2 and 7: no two pointers lead to the same place, so there is no loop either. */
static void queue_directory(struct tiff *tiff, enum exif_directory kind, uint64_t pointer)
{
    const uint32_t start = number_at(tiff, pointer, 4);
    for (unsigned i = 0; i < tiff->queued; i++)
        if (number_at(tiff, tiff->queue[i].pointer, 4) == start) {
            if (start >= TIFF_HEADER_SIZE && holds(tiff, start, 2))
                report_fault(tiff->payload, RULE_EXIF_LOOP, tiff->base + pointer, 4,
                             "the Exif directory at offset %" PRIu32 " is reached a second time",
                             start);
            return;
        }
    if (tiff->queued < DIRECTORIES_MAX) {
        tiff->queue[tiff->queued].kind = kind;
        tiff->queue[tiff->queued++].pointer = pointer;
    }
}

/* Exif 4.6.3. Readers take the four bytes as an offset whatever the type, and so does this. */
static void check_pointer(struct tiff *tiff, const struct entry *entry, enum exif_directory kind)
{
    if (entry->count != 1 || (entry->type != TYPE_LONG && entry->type != TYPE_DIRECTORY))
        report_fault(tiff->payload, RULE_EXIF_POINTER, tiff->base + entry->offset + 2, 6,
                     "the pointer 0x%04" PRIx32 " has type %" PRIu32 " and count %" PRIu32
                     ", not one LONG",
                     entry->tag, entry->type, entry->count);
    queue_directory(tiff, kind, entry->offset + 8);
}

/* TIFF 8, "Orientation". */
static void check_orientation(struct tiff *tiff, const struct entry *entry)
{
    if (!is_one_integer(entry))
        report_fault(tiff->payload, RULE_EXIF_ORIENTATION, tiff->base + entry->offset + 2, 6,
                     "Orientation has type %" PRIu32 " and count %" PRIu32 ", not one SHORT",
                     entry->type, entry->count);
    else if (integer_of(tiff, entry) > 8)
        report_fault(tiff->payload, RULE_EXIF_ORIENTATION, tiff->base + entry->value_offset,
                     entry->value_size, "Orientation is %" PRIu32 ", not 1 to 8",
                     integer_of(tiff, entry));
    else if (integer_of(tiff, entry) == 0)
        habit(tiff, entry->value_offset, "an Orientation of 0");
}

/* TIFF 2, "Value/Offset", and 7, "No Duplicate Pointers". Returns whether the value can be read. */
static bool check_value_place(struct tiff *tiff, const struct directory *directory,
                              const struct entry *entry)
{
    const uint64_t start = entry->value_offset, pointer = entry->offset + 8;
    if (entry->value_size <= INLINE_VALUE_MAX)
        return true;
    if (!holds(tiff, start, entry->value_size)) {
        if (is_first_bounds_fault(tiff))
            report_outline_fault(tiff->payload, RULE_EXIF_BOUNDS, tiff->base + pointer, 4,
                                 "the value of Exif tag 0x%04" PRIx32 " lies outside the chunk",
                                 entry->tag);
        return false;
    }
    if (start < TIFF_HEADER_SIZE ||
        (start < directory->link && start + entry->value_size > directory->start)) {
        report_fault(tiff->payload, RULE_EXIF_VALUE_OVERLAP, tiff->base + pointer, 4,
                     "the value of Exif tag 0x%04" PRIx32 " lies over %s", entry->tag,
                     start < TIFF_HEADER_SIZE ? "the header" : "its own directory");
        return false;
    }
    if (start % 2)
        habit(tiff, pointer, "an odd offset");
    add_extent(tiff, start, entry->value_size, pointer);
    return true;
}

static void trace_entry(const struct tiff *tiff, enum exif_directory kind,
                        const struct entry *entry)
{
    const struct payload *payload = tiff->payload;
    const uint64_t index = tiff->base + entry->offset, value = tiff->base + entry->value_offset;
    const char *name = exif_tag_name(kind, entry->tag);
    trace_payload_group(payload, TIFF6_2, index, name ? name : "field");
    trace_payload_number(payload, index, "tag", entry->tag);
    trace_payload_number(payload, index + 2, "type", entry->type);
    trace_payload_number(payload, index + 4, "count", entry->count);
    if (entry->value_size > INLINE_VALUE_MAX)
        trace_payload_number(payload, index + 8, "offset", (int64_t)entry->value_offset);
    if (entry->value_size && payload_holds(payload, value, entry->value_size)) {
        const size_t size = (size_t)entry->value_size;
        if (is_one_integer(entry)) {
            trace_payload_number(payload, value, "value", integer_of(tiff, entry));
        } else if (entry->type == TYPE_RATIONAL && entry->count == 1) {
            trace_payload_number(payload, value, "numerator",
                                 number_at(tiff, entry->value_offset, 4));
            trace_payload_number(payload, value + 4, "denominator",
                                 number_at(tiff, entry->value_offset + 4, 4));
        } else if (entry->type == TYPE_ASCII || entry->type == TYPE_UTF8) {
            trace_payload_text(payload, value, size - !payload->bytes[value + size - 1], "value");
        }
    }
    trace_payload_end(payload);
}

static void check_entry(struct tiff *tiff, struct directory *directory, const struct entry *entry)
{
    if (tracing(tiff->payload->session, PIXVET_TRACE_CHUNKS))
        trace_entry(tiff, directory->kind, entry);
    if (check_value_place(tiff, directory, entry) && entry->type == TYPE_ASCII && entry->count &&
        number_at(tiff, entry->value_offset + entry->count - 1, 1) != 0)
        habit(tiff, entry->offset, "text without a terminator");

    if (entry->tag == TAG_EXIF_DIRECTORY)
        check_pointer(tiff, entry, EXIF_PRIVATE);
    else if (entry->tag == TAG_GPS_DIRECTORY)
        check_pointer(tiff, entry, EXIF_GPS);
    else if (entry->tag == TAG_INTEROPERABILITY_DIRECTORY)
        check_pointer(tiff, entry, EXIF_INTEROPERABILITY);
    else if (entry->tag == TAG_ORIENTATION && directory->kind <= EXIF_FURTHER)
        check_orientation(tiff, entry);
    else if (unit_size(entry->type) == 0)
        habit(tiff, entry->offset + 2, "a field of unknown type");

    if (entry->tag == TAG_THUMBNAIL_OFFSET)
        directory->thumbnail_offset = *entry;
    else if (entry->tag == TAG_THUMBNAIL_LENGTH)
        directory->thumbnail_length = *entry;
}

/* Exif 4.5.5: an offset and a length that come together, and lead to a JPEG stream. */
static void check_thumbnail(struct tiff *tiff, const struct directory *directory)
{
    const struct entry *offset = &directory->thumbnail_offset;
    const struct entry *length = &directory->thumbnail_length;
    if (!offset->offset != !length->offset)
        report_fault(tiff->payload, RULE_EXIF_THUMBNAIL,
                     tiff->base + offset->offset + length->offset, ENTRY_SIZE,
                     "the Exif thumbnail has %s",
                     offset->offset ? "an offset but no length" : "a length but no offset");
    if (!is_one_integer(offset) || integer_of(tiff, offset) == 0)
        return;
    const uint32_t start = integer_of(tiff, offset);
    const uint32_t size = is_one_integer(length) ? integer_of(tiff, length) : 0;
    if (!holds(tiff, start, size)) {
        if (is_first_bounds_fault(tiff))
            report_outline_fault(tiff->payload, RULE_EXIF_BOUNDS, tiff->base + offset->value_offset,
                                 4, "the Exif thumbnail lies outside the chunk");
    } else if (size && (size < 2 || number_at(tiff, start, 1) != 0xff ||
                        number_at(tiff, (uint64_t)start + 1, 1) != 0xd8)) {
        report_fault(tiff->payload, RULE_EXIF_THUMBNAIL, tiff->base + offset->value_offset, 4,
                     "the Exif thumbnail does not start with JPEG's bytes ff d8");
    }
}

/* TIFF 2, "Sort Order": tags ascend, so none comes twice. */
static void check_tag_order(struct tiff *tiff, const struct directory *directory)
{
    uint8_t seen[(UINT16_MAX + 1) / 8];
    for (uint64_t offset = directory->start + 2; offset < directory->link; offset += ENTRY_SIZE)
        seen[number_at(tiff, offset, 2) / 8] = 0;
    uint32_t previous = 0;
    for (uint64_t offset = directory->start + 2; offset < directory->link; offset += ENTRY_SIZE) {
        const uint32_t tag = number_at(tiff, offset, 2);
        if (seen[tag / 8] >> tag % 8 & 1)
            report_fault(tiff->payload, RULE_EXIF_TAG_REPEATED, tiff->base + offset, 2,
                         "the Exif tag 0x%04" PRIx32 " is in one directory twice", tag);
        else if (tag < previous)
            habit(tiff, offset, "tags out of order");
        seen[tag / 8] |= (uint8_t)(1U << tag % 8);
        previous = tag;
    }
}

/* TIFF 2. Only image directories form a chain; what follows the others is never read (4.6.3). */
static void check_link(struct tiff *tiff, const struct directory *directory)
{
    if (!holds(tiff, directory->link, LINK_SIZE)) {
        report_fault(tiff->payload, RULE_EXIF_LINK_MISSING, tiff->base + directory->start, 2,
                     "the data ends before the link that closes the directory at offset %" PRIu64,
                     directory->start);
        return;
    }
    const uint32_t next = number_at(tiff, directory->link, LINK_SIZE);
    trace_payload_number(tiff->payload, tiff->base + directory->link, "next_directory", next);
    if (next)
        queue_directory(tiff, directory->kind == EXIF_PRIMARY ? EXIF_THUMBNAIL : EXIF_FURTHER,
                        directory->link);
}

/* TIFF 2, "Image File Directory": a count, that many entries, and the offset of the next or 0. */
static void check_directory(struct tiff *tiff, enum exif_directory kind, uint64_t pointer)
{
    const uint64_t start = number_at(tiff, pointer, 4);
    const uint32_t count = holds(tiff, start, 2) ? number_at(tiff, start, 2) : 0;
    struct directory directory = {kind, start, .link = start + 2 + (uint64_t)count * ENTRY_SIZE};
    if (start < TIFF_HEADER_SIZE || !holds(tiff, directory.link, 0)) {
        if (is_first_bounds_fault(tiff))
            report_outline_fault(tiff->payload, RULE_EXIF_BOUNDS, tiff->base + pointer, 4,
                                 "the Exif directory at offset %" PRIu64
                                 " does not lie between the header and the end of the chunk",
                                 start);
        return;
    }
    if (kind == EXIF_FURTHER)
        habit(tiff, pointer, "a third image directory");
    if (start % 2)
        habit(tiff, pointer, "an odd offset");
    if (count == 0)
        habit(tiff, start, "an empty directory");
    add_extent(tiff, start, directory.link - start + (kind <= EXIF_FURTHER ? LINK_SIZE : 0),
               pointer);

    trace_payload_group(tiff->payload, TIFF6_2, tiff->base + start, exif_directory_name(kind));
    trace_payload_number(tiff->payload, tiff->base + start, "entry_count", count);
    for (uint64_t offset = start + 2; offset < directory.link; offset += ENTRY_SIZE) {
        const struct entry entry = entry_at(tiff, offset);
        check_entry(tiff, &directory, &entry);
    }
    check_tag_order(tiff, &directory);
    check_thumbnail(tiff, &directory);
    if (kind <= EXIF_FURTHER)
        check_link(tiff, &directory);
    trace_payload_end(tiff->payload);
}

/* TIFF 7, "No Duplicate Pointers". */
static void check_overlaps(struct tiff *tiff)
{
    struct extent *extents = (struct extent *)tiff->extents.data;
    const size_t count = tiff->extents.size / sizeof *extents;
    sort_extents(tiff->payload->session, extents, count);
    for (size_t i = 1; i < count; i++)
        if (extents[i].start < extent_end(extents[i - 1]))
            habit(tiff, extents[i].entry, "parts that overlap");
}

bool has_tiff_header(const struct payload *payload, size_t index)
{
    const struct bytes data = {payload->bytes, payload->size};
    return payload_holds(payload, index, TIFF_HEADER_SIZE) &&
           (HAS_AT(data, index, "II*\0") || HAS_AT(data, index, "MM\0*"));
}

void check_exif(struct payload *payload)
{
    const struct bytes data = {payload->bytes, payload->size};
    const size_t base = HAS_AT(data, 0, "Exif\0\0") ? JPEG_PREFIX_SIZE : 0;
    if (!has_tiff_header(payload, base))
        return;
    struct tiff tiff = {payload, base, .is_big_endian = payload->bytes[base] == 'M'};
    trace_payload_text(payload, base, 2, "byte_order");
    queue_directory(&tiff, EXIF_PRIMARY, 4);
    for (unsigned i = 0; i < tiff.queued && may_go_on(payload->session, payload->size); i++) {
        /* The stand-in covers the directories that Exif defines, behind a sound header. */
        if (base || tiff.queue[i].kind == EXIF_FURTHER)
            payload->has_stand_in = false;
        check_directory(&tiff, tiff.queue[i].kind, tiff.queue[i].pointer);
    }
    check_overlaps(&tiff);
    release(payload->session, tiff.extents.data);
    report_habits(payload, RULE_EXIF_HABITS, "the Exif data");
}
