/* Which types a tag may have (ICC.1:2022 9.2), and whether their content fits the tag (10). */
#include "metadata/icc_profile.h"

/* Each member is a run of signatures. */
static const struct {
    const char *tags, *in_version_2, *in_version_4;
    bool is_text; /* colours do not depend on it */
} permitted_types[] = {
    {"rXYZgXYZbXYZwtpt", "XYZ ", "XYZ ", false},
    {"rTRCgTRCbTRCkTRC", "curv", "curvpara", false},
    {"A2B0A2B1A2B2", "mft1mft2", "mft1mft2mAB ", false},
    {"B2A0B2A1B2A2gamt", "mft1mft2", "mft1mft2mBA ", false},
    {"chad", "sf32", "sf32", false},
    {"desc", "desc", "mluc", true},
    {"cprt", "text", "mluc", true},
};

void check_icc_tag_type(struct payload *payload, struct extent tag)
{
    for (size_t i = 0; i < sizeof permitted_types / sizeof *permitted_types; i++) {
        if (!icc_is_one_of(payload, tag.entry, permitted_types[i].tags))
            continue;
        const char *in_2 = permitted_types[i].in_version_2, *in_4 = permitted_types[i].in_version_4;
        if (tag.size < ICC_TYPE_HEADER_SIZE)
            report_fault(payload, RULE_ICC_TAG_CONTENT, tag.entry + 8, 4,
                         "the tag '%s' has %" PRIu32 " byte%s, too few to state its type",
                         icc_name(payload, tag.entry).text, tag.size, plural(tag.size));
        else if (icc_is_one_of(payload, tag.start, icc_is_version_4(payload) ? in_4 : in_2))
            return;
        else if (permitted_types[i].is_text || icc_is_one_of(payload, tag.start, in_4))
            note_habit(payload, tag.start, "a tag type that its version lacks");
        else
            report_fault(payload, RULE_ICC_TAG_TYPE, tag.start, 4,
                         "the tag '%s' has the type '%s', which no version permits it",
                         icc_name(payload, tag.entry).text, icc_name(payload, tag.start).text);
    }
}

/* The data of one tag. Indices count from its start. */
struct content {
    struct payload *payload;
    struct extent tag;
    const uint8_t *bytes;
};

/* Reports a tag of fewer than `needed` bytes, at its field that asks for them. */
static bool check_room(const struct content *content, uint64_t needed, uint32_t field)
{
    if (needed > content->tag.size)
        report_fault(
            content->payload, RULE_ICC_TAG_CONTENT, (uint64_t)content->tag.start + field, 0,
            "the tag '%s' has %" PRIu32 " bytes, and its '%s' content needs at least %" PRIu64,
            icc_name(content->payload, content->tag.entry).text, content->tag.size,
            icc_name(content->payload, content->tag.start).text, needed);
    return needed <= content->tag.size;
}

/* 10.6: a count, and that many 16-bit values. */
static void check_curve(const struct content *content)
{
    if (check_room(content, 12, 0))
        check_room(content, 12 + 2 * (uint64_t)big_endian_32(content->bytes + 8), 8);
}

/* 10.18: a function, and its parameters. */
static void check_parametric_curve(const struct content *content)
{
    static const uint8_t parameter_counts[] = {1, 3, 4, 5, 7};
    if (!check_room(content, 12, 0))
        return;
    const unsigned function = big_endian_16(content->bytes + 8);
    if (function < sizeof parameter_counts)
        check_room(content, 12 + 4U * parameter_counts[function], 8);
    else
        report_fault(content->payload, RULE_ICC_TAG_CONTENT, (uint64_t)content->tag.start + 8, 2,
                     "the curve of tag '%s' has the function type %u, not 0 to 4",
                     icc_name(content->payload, content->tag.entry).text, function);
}

/* 10.10 and 10.11: a table for each input, a grid, and a table for each output. */
static void check_lookup_table(const struct content *content)
{
    const uint8_t *bytes = content->bytes;
    const bool is_16_bit = bytes[3] == '2';
    const uint32_t fixed_size = is_16_bit ? 52 : 48;
    if (!check_room(content, fixed_size, 0))
        return;
    const uint64_t inputs = bytes[8], outputs = bytes[9], grid_points = bytes[10];
    uint64_t values = outputs;
    for (unsigned i = 0; i < inputs && values <= UINT32_MAX; i++)
        values *= grid_points;
    values += inputs * (is_16_bit ? big_endian_16(bytes + 48) : 256);
    values += outputs * (is_16_bit ? big_endian_16(bytes + 50) : 256);
    check_room(content, fixed_size + values * (is_16_bit ? 2 : 1), 8);
}

/* 10.12 and 10.13: the offsets of five optional parts, each of which starts with fixed fields. */
static void check_staged_table(const struct content *content)
{
    static const uint8_t least_sizes[] = {12, 48, 12, 20, 12}; /* B, matrix, M, grid, A */
    if (!check_room(content, 32, 0))
        return;
    for (uint32_t part = 0; part < sizeof least_sizes; part++) {
        const uint32_t field = 12 + 4 * part;
        const uint64_t offset = big_endian_32(content->bytes + field);
        if (offset)
            check_room(content, offset + least_sizes[part], field);
    }
}

/* 10.15: records of a language, a country, and the length and offset of a text. */
static void check_localized_text(const struct content *content)
{
    enum {
        RECORDS = 16,
        RECORD_SIZE = 12
    };
    if (!check_room(content, RECORDS, 0))
        return;
    const uint64_t count = big_endian_32(content->bytes + 8);
    const uint32_t declared_stride = big_endian_32(content->bytes + 12);
    const uint32_t stride = declared_stride > RECORD_SIZE ? declared_stride : RECORD_SIZE;
    if (!check_room(content, RECORDS + count * stride, 8))
        return;
    for (uint32_t i = 0, record = RECORDS; i < count; i++, record += stride) {
        const uint64_t length = big_endian_32(content->bytes + record + 4);
        if (!check_room(content, length + big_endian_32(content->bytes + record + 8), record + 4))
            return;
    }
}

/* Version 2's description: counted ASCII, then counted Unicode and 70 bytes for the Macintosh. */
static void check_description(const struct content *content)
{
    if (!check_room(content, 12, 0))
        return;
    const uint64_t tail = 12 + (uint64_t)big_endian_32(content->bytes + 8);
    if (check_room(content, tail, 8) &&
        (tail + 8 > content->tag.size ||
         tail + 8 + 2 * (uint64_t)big_endian_32(content->bytes + tail + 4) + 70 >
             content->tag.size))
        note_habit(content->payload, content->tag.start, "a description with a short tail");
}

/* 10.24. */
static void check_text(const struct content *content)
{
    if (!memchr(content->bytes + ICC_TYPE_HEADER_SIZE, 0, content->tag.size - ICC_TYPE_HEADER_SIZE))
        note_habit(content->payload, content->tag.start, "text without a terminator");
}

/* 10.31: at least one triple. */
static void check_xyz(const struct content *content)
{
    check_room(content, 20, 0);
}

void check_icc_tag_content(struct payload *payload, struct extent tag)
{
    static const struct {
        const char *types;
        void (*check)(const struct content *content);
    } checks[] = {
        {"curv", check_curve},
        {"para", check_parametric_curve},
        {"mft1mft2", check_lookup_table},
        {"mAB mBA ", check_staged_table},
        {"mluc", check_localized_text},
        {"desc", check_description},
        {"text", check_text},
        {"XYZ ", check_xyz},
    };
    if (tag.size < ICC_TYPE_HEADER_SIZE)
        return;
    if (icc_number(payload, (uint64_t)tag.start + 4))
        note_habit(payload, (uint64_t)tag.start + 4, "reserved bytes set in a tag");
    const struct content content = {payload, tag, payload->bytes + tag.start};
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++)
        if (icc_is_one_of(payload, tag.start, checks[i].types))
            checks[i].check(&content);
}

uint64_t icc_end_of_used_part(const struct payload *payload, struct extent tag)
{
    if (tag.size < 12 || !icc_is_one_of(payload, tag.start, "desc"))
        return extent_end(tag);
    const uint64_t used = 12 + (uint64_t)icc_number(payload, (uint64_t)tag.start + 8);
    return tag.start + (used < tag.size ? used : tag.size);
}
