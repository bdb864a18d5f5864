/* The faults of a profile, and their legal neighbours. */
#include <string.h>

#include "corpus/writers/metadata/icc.h"

/* In a row these stand for the host's own rules. */
static const char outline[] = "png/iccp-profile", no_header[] = "png/iccp-not-a-profile";
static const char habits[] = "icc/habits", content[] = "icc/tag-content";

#define WRITER(name)                                                                               \
    static struct buf *name(const struct payload_request *request, const struct payload_case *plan)

static struct buf *marked(const struct payload_request *request, struct buf *data, size_t at,
                          const char *rule)
{
    if (rule == no_header && request->host == HOST_PNG)
        expect_error_at(data, (int64_t)at, rule);
    else if (rule == no_header || (rule == outline && request->host == HOST_WEBP))
        expect_warning_at(data, (int64_t)at, "webp/iccp-profile");
    else if (rule)
        expect_warning_at(data, (int64_t)at, rule);
    return data;
}

static struct profile_draft *display(const struct payload_request *request, unsigned version)
{
    return draft_profile(request, version ? version : 4 - 2 * roll(request->dice, 2), "mntr",
                         MODEL_CURVES);
}

static struct profile_tag *add_private_tag(struct profile_draft *draft, size_t size)
{
    struct buf *data = profile_type(draft->pool, "data");
    put_fill(data, 0, size - data->size);
    return set_profile_tag(draft, pool_printf(draft->pool, "p%03u", (unsigned)draft->tag_count),
                           data);
}

/* Of the class in plan->text, or of any. */
WRITER(sound)
{
    static const char *const classes[] = {"mntr", "scnr", "spac", "prtr"};
    const unsigned version = 4 - 2 * roll(request->dice, 2), choice = roll(request->dice, 4);
    const bool has_tables = plan->text || choice >= 2 || roll(request->dice, 2);
    return lay_out_profile(draft_profile(request, version,
                                         plan->text ? plan->text : classes[choice],
                                         has_tables ? MODEL_TABLES : MODEL_CURVES));
}

/* Sets a field to plan->text, or else to plan->number. */
static struct buf *with_field(const struct payload_request *request,
                              const struct payload_case *plan, unsigned version)
{
    struct buf *profile = lay_out_profile(display(request, version));
    set_profile_number(profile, plan->at, plan->number);
    if (plan->text)
        memcpy(profile->data + plan->at, plan->text, 4);
    return marked(request, profile, plan->at, plan->rule);
}

WRITER(field)
{
    return with_field(request, plan, 0);
}

WRITER(field_of_2)
{
    return with_field(request, plan, 2);
}

WRITER(field_of_4)
{
    return with_field(request, plan, 4);
}

/* The host's rule stands in for the first fault, so a wrong size comes before. */
WRITER(second_field)
{
    struct buf *profile = field(request, plan);
    set_profile_number(profile, 0, (uint32_t)profile->size - 4);
    return marked(request, profile, 0, outline);
}

WRITER(cut)
{
    struct buf *profile = lay_out_profile(display(request, 0));
    buf_truncate(profile, plan->number);
    return marked(request, profile, 0, plan->rule);
}

WRITER(unpadded)
{
    struct profile_draft *draft = display(request, plan->number);
    const size_t spare = 1 + roll(request->dice, 3);
    add_private_tag(draft, 12 - spare);
    struct buf *profile = lay_out_profile(draft);
    buf_truncate(profile, profile->size - spare);
    set_profile_number(profile, 0, (uint32_t)profile->size);
    return marked(request, profile, 0, plan->rule);
}

/* The digest is that of one fixed profile; the flags and the intent do not count towards it. */
WRITER(identified)
{
    const struct payload_request fixed = {request->pool, request->host, request->grey, NULL};
    struct buf *profile = lay_out_profile(display(&fixed, 4));
    memcpy(profile->data + 84,
           request->grey ? "\x6e\x40\x75\x45\xe7\x13\x0a\x31\xb1\xc6\x02\x98\x8d\x79\xa4\x76"
                         : "\xe5\x90\x94\x62\xcd\x49\xbf\x71\x58\x32\x64\x9d\x92\xa9\x55\x7e",
           16);
    profile->data[47] = 1;
    profile->data[67] = (uint8_t)(3 - roll(request->dice, 4));
    profile->data[99] ^= (uint8_t)plan->number;
    return marked(request, profile, 84, plan->rule);
}

WRITER(other_space)
{
    const struct payload_request other = {request->pool, request->host, plan->number != 0,
                                          request->dice};
    return with_field(&other, plan, 0);
}

WRITER(lab_matrix)
{
    const struct payload_request colour = {request->pool, request->host, false, request->dice};
    struct buf *profile = with_field(&colour, plan, 0);
    if (request->grey)
        expect_error_at(profile, 16, "png/iccp-color-space");
    return profile;
}

WRITER(tag_count)
{
    struct profile_draft *draft = display(request, 0);
    while (draft->tag_count < plan->number)
        add_private_tag(draft, 8);
    return marked(request, lay_out_profile(draft), PROFILE_TAG_COUNT_AT, plan->rule);
}

enum entry_change {
    ENDS_LATE,
    STARTS_IN_TABLE,
    REPEATS,
    OVERLAPS,
};

/* Changes the entry of a private tag that ends the profile and follows another. */
WRITER(entry)
{
    struct profile_draft *draft = display(request, 0);
    const struct profile_tag *before = add_private_tag(draft, 16),
                             *last = add_private_tag(draft, 12);
    struct buf *profile = lay_out_profile(draft);
    const size_t at = profile_entry_at(draft->tag_count - 1);
    if (plan->number == ENDS_LATE)
        set_profile_number(profile, at + 8, 13);
    else if (plan->number == STARTS_IN_TABLE)
        set_profile_number(profile, at + 4, (uint32_t)draft->tags[0].offset - 4);
    else if (plan->number == REPEATS)
        memcpy(profile->data + at, before->signature, 4);
    else
        set_profile_number(profile, at - 4, (uint32_t)(last->offset - before->offset) + 1);
    return marked(request, profile, at + plan->at, plan->rule);
}

/* A last tag that comes plan->number bytes late. */
WRITER(late_tag)
{
    struct profile_draft *draft = display(request, 0);
    add_private_tag(draft, 8);
    struct profile_tag *last = add_private_tag(draft, 8);
    last->gap = plan->number;
    struct buf *profile = lay_out_profile(draft);
    const size_t entry_at = profile_entry_at(draft->tag_count - 1);
    return marked(request, profile, last->gap % 4 ? entry_at + 4 : last->offset - last->gap,
                  plan->rule);
}

/* Sets the byte at plan->at in a last tag of 9 bytes, or in its padding. */
WRITER(stray_byte)
{
    struct profile_draft *draft = display(request, 0);
    const struct profile_tag *last = add_private_tag(draft, 9);
    struct buf *profile = lay_out_profile(draft);
    profile->data[last->offset + plan->at] = 1;
    return marked(request, profile, last->offset + plan->at, plan->rule);
}

/* The description's size takes in the start of the next tag. */
WRITER(long_description)
{
    struct profile_draft *draft = display(request, 2);
    struct buf *profile = lay_out_profile(draft);
    set_profile_number(profile, profile_entry_at(0) + 8,
                       (uint32_t)(draft->tags[1].offset - draft->tags[0].offset) + 4);
    return marked(request, profile, profile_entry_at(1) + 4, plan->rule);
}

/* A profile of class plan->other_text lacks tag number plan->at, or else its last. */
WRITER(without_tag)
{
    struct profile_draft *draft =
        draft_profile(request, 4, plan->other_text, (enum profile_model)plan->number);
    const size_t last = --draft->tag_count;
    if (plan->at < last)
        draft->tags[plan->at] = draft->tags[last];
    return marked(request, lay_out_profile(draft), PROFILE_TAG_COUNT_AT, plan->rule);
}

/* The tag plan->text has the type plan->other_text, in version plan->number. */
WRITER(typed)
{
    struct profile_draft *draft = display(request, plan->number);
    struct buf *data = sound_profile_type(draft, plan->other_text);
    set_profile_tag(draft, plan->text, marked(request, data, 0, plan->rule));
    return lay_out_profile(draft);
}

/* A private tag of type plan->text lacks its last plan->number bytes. */
WRITER(short_tag)
{
    struct profile_draft *draft = display(request, 0);
    struct buf *data = sound_profile_type(draft, plan->text);
    buf_truncate(data, data->size - plan->number);
    const bool lacks_count = data->size < 12;
    set_profile_tag(draft, "priv", marked(request, data, lacks_count ? 0 : plan->at, plan->rule));
    return lay_out_profile(draft);
}

/* A private tag of type plan->text has plan->number at plan->at. */
WRITER(tag_field)
{
    struct profile_draft *draft = display(request, 0);
    struct buf *data = sound_profile_type(draft, plan->text);
    set_profile_number(data, plan->at, plan->number);
    set_profile_tag(draft, "priv", marked(request, data, plan->at, plan->rule));
    return lay_out_profile(draft);
}

WRITER(every_type)
{
    static const char *const types[] = {"XYZ ", "curv", "para", "mft1", "mft2",
                                        "mAB ", "mBA ", "mluc", "desc", "text"};
    struct profile_draft *draft = display(request, 0);
    for (size_t i = 0; i < COUNT_OF(types); i++)
        set_profile_tag(draft, pool_printf(draft->pool, "typ%u", (unsigned)i),
                        sound_profile_type(draft, types[i]));
    return marked(request, lay_out_profile(draft), 0, plan->rule);
}

/* The intent is plan->at, and plan->number spoils the CRC. */
WRITER(old_srgb)
{
    static const uint32_t adlers[] = {0xf784f3fb, 0x0398f3fc}, crcs[] = {0x182ea552, 0xf29e526d};
    struct profile_draft *draft = display(request, 2);
    struct profile_tag *filler = add_private_tag(draft, 8);
    put_fill(filler->data, 0, 3144 - lay_out_profile(draft)->size);
    struct buf *profile = lay_out_profile(draft);
    set_profile_number(profile, 64, plan->at);
    forge_checksums(profile, adlers[plan->at], crcs[plan->at] ^ plan->number);
    return marked(request, profile, 0, plan->rule);
}

enum {
    LAST = PROFILE_TAGS_MAX
};

/* clang-format off */
static const struct payload_case rows[] = {
    {"sound", NULL, "A display profile with curves", sound,
     .borders = "icc/class icc/connection-space icc/color-space icc/tag-bounds icc/tag-alignment icc/tag-repeated icc/tag-overlap icc/tag-missing icc/habits"},
    {"input-tables", NULL, "An input profile with one table", sound, .text = "scnr", .borders = "icc/class icc/model"},
    {"output-tables", NULL, "An output profile with all seven tables", sound, .text = "prtr", .borders = "icc/class icc/model"},
    {"space-tables", NULL, "A colour space profile with two tables", sound, .text = "spac", .borders = "icc/class icc/model"},

    {"127-bytes", no_header, "Too short for a header", cut, .number = 127},
    {"no-signature", no_header, "The header lacks 'acsp'", field, .at = 36, .text = "ACSP"},
    {"cut-in-count", outline, "The data ends before the tag count", cut, .number = 130},
    {"cut-in-table", outline, "The data ends inside the tag table", cut, .number = 150},
    {"cut-in-tags", outline, "The data ends inside the tags", cut, .number = 260},
    {"size", outline, "The profile declares another size", field, .at = 0, .number = 168},
    {"class", outline, "A device link profile", field, .at = 12, .text = "link"},
    {"connection", outline, "RGB as the connection space", field, .at = 20, .text = "RGB "},
    {"intent", outline, "Rendering intent 4", field, .at = 64, .number = 4},
    {"table-outside", outline, "More tags than fit", field, .at = 128, .number = 99},
    {"tag-outside", outline, "A tag ends a byte too late", entry, .number = ENDS_LATE},
    {"size-and-class", "icc/class", "A wrong size, and an abstract profile", second_field, .at = 12, .text = "abst"},
    {"size-and-connection", "icc/connection-space", "A wrong size, and Luv as the connection space", second_field, .at = 20, .text = "Luv "},
    {"size-and-intent", "icc/intent", "A wrong size, and an intent in the high bytes", second_field, .at = 64, .number = 0x10000},
    {"intent-3", NULL, "Rendering intent 3", field, .at = 64, .number = 3, .borders = "icc/intent"},

    {"version-0", habits, "Version 0", field_of_2, .at = 8, .number = 0},
    {"version-2", NULL, "Version 2.4", field_of_2, .at = 8, .number = 0x02400000, .borders = "icc/version"},
    {"version-3", "icc/version", "Version 3", field_of_2, .at = 8, .number = 0x03000000},
    {"version-5", habits, "An iccMAX profile", field_of_4, .at = 8, .number = 0x05000000},
    {"unpadded-4", "icc/padding", "Version 4 without its last padding", unpadded, .number = 4},
    {"unpadded-2", NULL, "Version 2 without its last padding", unpadded, .number = 2, .borders = "icc/padding"},
    {"cmyk", "icc/color-space", "A CMYK profile", other_space, .at = 16, .text = "CMYK", .only = HOST_WEBP},
    {"grey", habits, "A grey profile", other_space, .at = 16, .text = "GRAY", .number = 1, .only = HOST_WEBP},
    {"lab-matrix", "icc/connection-space", "Lab with only a matrix", lab_matrix, .at = 20, .text = "Lab "},
    {"month-13", habits, "The month is 13", field, .at = 24, .number = 2024 << 16 | 13},
    {"platform", habits, "An unknown platform", field, .at = 40, .text = "*nix"},
    {"illuminant-x", "icc/illuminant", "X rounds to 0.9641", field, .at = 68, .number = 0xf6d2},
    {"illuminant-z", "icc/illuminant", "Z rounds to 0.8250", field, .at = 76, .number = 0xd330},
    {"illuminant-rounded", NULL, "Z just rounds to 0.8249", field, .at = 76, .number = 0xd32f, .borders = "icc/illuminant"},
    {"id-wrong", "icc/profile-id", "The last bit of the ID is wrong", identified, .number = 1},
    {"id-right", NULL, "The ID is the digest", identified, .borders = "icc/profile-id"},
    {"id-in-2", NULL, "Version 2 has no ID to be wrong", field_of_2, .at = 84, .number = 1, .borders = "icc/profile-id"},
    {"reserved-first", "icc/reserved", "Byte 100 is set", field_of_4, .at = 100, .number = 1 << 24},
    {"reserved-in-2", NULL, "Version 2 is not held to its reserved bytes", field_of_2, .at = 100, .number = 1, .borders = "icc/reserved"},

    {"101-tags", "icc/tag-count", "101 tags", tag_count, .number = 101},
    {"100-tags", NULL, "100 tags", tag_count, .number = 100, .borders = "icc/tag-count"},
    {"tag-in-table", "icc/tag-bounds", "A tag starts inside the table", entry, .at = 4, .number = STARTS_IN_TABLE},
    {"tag-twice", "icc/tag-repeated", "A signature comes twice", entry, .number = REPEATS},
    {"tags-overlap", "icc/tag-overlap", "Two tags share one byte", entry, .at = 4, .number = OVERLAPS},
    {"tag-unaligned", "icc/tag-alignment", "A tag starts two bytes late", late_tag, .number = 2},
    {"gap", habits, "Four bytes lie between two tags", late_tag, .number = 4},
    {"padding-set", habits, "A padding byte is set", stray_byte, .at = 9},
    {"type-reserved", habits, "A type's reserved byte is set", stray_byte, .at = 4},
    {"description-overlaps", habits, "The tail of the description overlaps the next tag", long_description, .at = 0},

    {"no-description", "icc/tag-missing", "No 'desc'", without_tag, .other_text = "mntr", .at = 0},
    {"no-copyright", habits, "No 'cprt'", without_tag, .other_text = "mntr", .at = 1},
    {"no-white-point", "icc/tag-missing", "No 'wtpt'", without_tag, .other_text = "mntr", .at = 2},
    {"input-no-white-point", habits, "No 'wtpt' in an input profile", without_tag, .other_text = "scnr", .at = 2},
    {"no-curve", "icc/model", "A curve is missing", without_tag, .other_text = "mntr", .at = LAST},
    {"no-way-back", "icc/model", "A display profile has A2B0 alone", without_tag, .other_text = "mntr", .at = LAST, .number = MODEL_TABLES},
    {"no-gamut", "icc/model", "An output profile lacks 'gamt'", without_tag, .other_text = "prtr", .at = LAST, .number = MODEL_TABLES},

    {"white-point-type", "icc/tag-type", "The white point is a curve", typed, .text = "wtpt", .other_text = "curv"},
    {"curve-type", "icc/tag-type", "A curve is a triple", typed, .text = "rTRC", .other_text = "XYZ "},
    {"table-type", "icc/tag-type", "A2B1 has the type of the other direction", typed, .text = "A2B1", .other_text = "mBA "},
    {"parametric-in-2", habits, "A parametric curve in version 2", typed, .text = "rTRC", .other_text = "para", .number = 2},
    {"parametric-in-4", NULL, "A parametric curve in version 4", typed, .text = "rTRC", .other_text = "para", .number = 4, .borders = "icc/tag-type"},
    {"text-in-4", habits, "Version 2's text type in version 4", typed, .text = "cprt", .other_text = "text", .number = 4},

    {"every-type", NULL, "Each type fills its tag exactly", every_type, .borders = content},
    {"short-xyz", content, "A triple lacks a byte", short_tag, .text = "XYZ ", .at = 0, .number = 1},
    {"short-curv", content, "A curve lacks a byte", short_tag, .text = "curv", .at = 8, .number = 1},
    {"short-para", content, "A parametric curve lacks a byte", short_tag, .text = "para", .at = 8, .number = 1},
    {"short-mft1", content, "An 8-bit table lacks a byte", short_tag, .text = "mft1", .at = 8, .number = 1},
    {"short-mft2", content, "A 16-bit table lacks a byte", short_tag, .text = "mft2", .at = 8, .number = 1},
    {"short-mluc", content, "A localized text lacks a byte", short_tag, .text = "mluc", .at = 20, .number = 1},
    {"short-desc", content, "A description lacks its last ASCII byte", short_tag, .text = "desc", .at = 8, .number = 79},
    {"short-desc-tail", habits, "A description lacks its last byte", short_tag, .text = "desc", .number = 1},
    {"short-text", habits, "A text lacks its terminator", short_tag, .text = "text", .number = 1},
    {"stage-outside", content, "The A curves start too late to fit", tag_field, .text = "mAB ", .at = 28, .number = 57},
    {"many-records", content, "More records than fit", tag_field, .text = "mluc", .at = 8, .number = 3},
    {"function-5", content, "Parametric function 5", tag_field, .text = "para", .at = 8, .number = 5 << 16},

    {"old-srgb-perceptual", "icc/known-incorrect-srgb", "The length and checksums of the perceptual sRGB profile of 1998", old_srgb, .at = 0},
    {"old-srgb-relative", "icc/known-incorrect-srgb", "The length and checksums of the relative sRGB profile of 1998", old_srgb, .at = 1},
    {"almost-old-srgb", NULL, "The length and Adler-32 of that profile, and another CRC", old_srgb, .number = 1, .borders = "icc/known-incorrect-srgb"},
};
/* clang-format on */

const struct payload_cases icc_cases = {rows, COUNT_OF(rows)};
