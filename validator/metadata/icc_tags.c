/* The tag table (ICC.1:2022 7.3), and the tags that a profile must have (8). */
#include "core/memory.h"
#include "core/trace.h"
#include "metadata/icc_profile.h"

enum {
    LITTLE_CMS_TAGS_MAX = 100
};

static uint32_t tag_count(const struct payload *payload)
{
    return icc_number(payload, ICC_AT_TAG_COUNT);
}

static uint64_t entry_index(uint32_t number)
{
    return ICC_AT_TAG_TABLE + (uint64_t)number * ICC_ENTRY_SIZE;
}

static struct extent tag_at(const struct payload *payload, uint32_t number)
{
    const uint64_t entry = entry_index(number);
    return (struct extent){icc_number(payload, entry + 4), icc_number(payload, entry + 8),
                           (uint32_t)entry};
}

/* What a profile lacks because it is shorter than it declares is an echo of that. */
static bool is_cut_off(const struct payload *payload, uint64_t end)
{
    return end <= icc_number(payload, ICC_AT_SIZE);
}

static void trace_tag(const struct payload *payload, struct extent tag)
{
    trace_payload_group(payload, ICC1_7_3_1, tag.entry, "tag");
    trace_payload_text(payload, tag.entry, 4, "signature");
    trace_payload_number(payload, tag.entry + 4, "offset", tag.start);
    trace_payload_number(payload, tag.entry + 8, "size", tag.size);
    if (tag.size >= 4 && payload_holds(payload, tag.start, tag.size))
        trace_payload_text(payload, tag.start, 4, "type");
    trace_payload_end(payload);
}

/* 7.3.1. */
bool check_icc_tag_bounds(struct payload *payload)
{
    if (payload->size < ICC_AT_TAG_TABLE) {
        if (!is_cut_off(payload, ICC_AT_TAG_TABLE))
            report_outline_fault(payload, RULE_ICC_TAG_BOUNDS, ICC_AT_SIZE, 4,
                                 "the profile ends before its tag table");
        return false;
    }
    const uint32_t count = tag_count(payload);
    trace_payload_number(payload, ICC_AT_TAG_COUNT, "tag_count", count);
    if (entry_index(count) > payload->size) {
        if (!is_cut_off(payload, entry_index(count)))
            report_outline_fault(payload, RULE_ICC_TAG_BOUNDS, ICC_AT_TAG_COUNT, 4,
                                 "the profile is too short for its table of %" PRIu32 " tag%s",
                                 count, plural(count));
        return false;
    }
    bool found = false;
    for (uint32_t i = 0; i < count && may_go_on(payload->session, 1); i++) {
        const struct extent tag = tag_at(payload, i);
        if (tracing(payload->session, PIXVET_TRACE_CHUNKS))
            trace_tag(payload, tag);
        if (!found && extent_end(tag) > payload->size && !is_cut_off(payload, extent_end(tag))) {
            report_outline_fault(payload, RULE_ICC_TAG_BOUNDS, tag.entry, ICC_ENTRY_SIZE,
                                 "the data of tag '%s' lies outside the profile",
                                 icc_name(payload, tag.entry).text);
            found = true;
        }
    }
    return true;
}

/* 7.3.1. room has a place for each tag. */
static void check_signatures_differ(struct payload *payload, struct extent *room)
{
    const uint32_t count = tag_count(payload);
    for (uint32_t i = 0; i < count && may_go_on(payload->session, 1); i++)
        room[i] = (struct extent){icc_number(payload, entry_index(i)), 0, (uint32_t)entry_index(i)};
    sort_extents(payload->session, room, count);
    for (uint32_t i = 1; i < count && may_go_on(payload->session, 1); i++)
        if (room[i].start == room[i - 1].start)
            report_fault(payload, RULE_ICC_TAG_REPEATED, room[i].entry, 4,
                         "the tag '%s' is in the table twice",
                         icc_name(payload, room[i].entry).text);
}

/* 7.3.1 and 7.3.4. Returns whether the tag's data can be read. */
static bool check_tag_start(struct payload *payload, struct extent tag)
{
    if (extent_end(tag) > payload->size)
        return false;
    if (tag.start < entry_index(tag_count(payload))) {
        report_fault(payload, RULE_ICC_TAG_BOUNDS, tag.entry + 4, 4,
                     "the data of tag '%s' starts inside the header or the tag table",
                     icc_name(payload, tag.entry).text);
        return false;
    }
    if (tag.start % 4)
        report_fault(payload, RULE_ICC_TAG_ALIGNMENT, tag.entry + 4, 4,
                     "the data of tag '%s' starts at %" PRIu32 ", which is not a multiple of 4",
                     icc_name(payload, tag.entry).text, tag.start);
    return true;
}

/* 7.1.2 and 7.3.1: between tags there is only padding, of up to three zeros. */
static void check_space_between(struct payload *payload, uint64_t end, uint64_t next_start)
{
    if (next_start > end + 3) {
        note_habit(payload, end, "a gap between tags");
        return;
    }
    for (uint64_t i = end; i < next_start; i++)
        if (payload->bytes[i])
            note_habit(payload, i, "padding that is not zero");
}

/*
 * 7.3.1: tags may share their data wholly, but not in part. Content is read only where it overlaps
 * no earlier tag, which keeps the time linear.
 */
static void check_sorted_tags(struct payload *payload, const struct extent *tags, size_t count)
{
    const bool has_all =
        count == tag_count(payload) && icc_number(payload, ICC_AT_SIZE) == payload->size;
    uint64_t end = entry_index(tag_count(payload)), used_end = end;
    for (size_t i = 0; i < count && may_go_on(payload->session, 1); i++) {
        const struct extent tag = tags[i];
        if (tag.size == 0 || (i && tag.start == tags[i - 1].start && tag.size == tags[i - 1].size))
            continue;
        if (tag.start < used_end) {
            report_fault(payload, RULE_ICC_TAG_OVERLAP, tag.entry + 4, 8,
                         "the data of tag '%s' overlaps that of another in part",
                         icc_name(payload, tag.entry).text);
        } else {
            if (tag.start < end)
                note_habit(payload, tag.entry + 4, "a tag over the tail of a description");
            else if (has_all)
                check_space_between(payload, end, tag.start);
            check_icc_tag_content(payload, tag);
        }
        const uint64_t used = icc_end_of_used_part(payload, tag);
        used_end = used > used_end ? used : used_end;
        end = extent_end(tag) > end ? extent_end(tag) : end;
    }
    if (has_all)
        check_space_between(payload, end, payload->size);
}

/* The first of a run of signatures that the table lacks, or NULL. */
static const char *first_missing(const struct payload *payload, const char *signatures)
{
    const uint64_t end = entry_index(tag_count(payload));
    for (; *signatures; signatures += 4) {
        uint64_t entry = ICC_AT_TAG_TABLE;
        while (entry < end && memcmp(payload->bytes + entry, signatures, 4) != 0 &&
               may_go_on(payload->session, 1))
            entry += ICC_ENTRY_SIZE;
        if (entry == end)
            return signatures;
    }
    return NULL;
}

/* 8.2. */
static void check_common_tags(struct payload *payload)
{
    const bool is_input = icc_is_one_of(payload, ICC_AT_CLASS, "scnr");
    const char *missing = first_missing(payload, is_input ? "desc" : "descwtpt");
    if (missing)
        report_fault(payload, RULE_ICC_TAG_MISSING, ICC_AT_TAG_COUNT, 4,
                     "the profile lacks the tag '%.4s'", missing);
    if (first_missing(payload, "cprt"))
        note_habit(payload, ICC_AT_TAG_COUNT, "no copyright tag");
    if (is_input && first_missing(payload, "wtpt"))
        note_habit(payload, ICC_AT_TAG_COUNT, "no white point");
}

/* 8.3 to 8.5 and 8.7: the tables of the class, or else a curve for grey or a matrix with curves. */
static void check_model(struct payload *payload)
{
    const char *tables = icc_is_one_of(payload, ICC_AT_CLASS, "scnr") ? "A2B0"
                         : icc_is_one_of(payload, ICC_AT_CLASS, "prtr")
                             ? "A2B0A2B1A2B2B2A0B2A1B2A2gamt"
                             : "A2B0B2A0";
    const char *missing = first_missing(payload, tables);
    if (!missing)
        return;
    const bool is_grey = icc_is_one_of(payload, ICC_AT_COLOR_SPACE, "GRAY");
    const char *simple = NULL;
    if (is_grey && !icc_is_one_of(payload, ICC_AT_CLASS, "spac"))
        simple = "kTRC";
    else if (icc_is_one_of(payload, ICC_AT_CLASS, "scnrmntr"))
        simple = "rXYZgXYZbXYZrTRCgTRCbTRC";

    if (simple && !first_missing(payload, simple)) {
        /* 8.4.3: a matrix leads to XYZ only. */
        if (!is_grey && icc_is_one_of(payload, ICC_AT_CONNECTION_SPACE, "Lab "))
            report_fault(payload, RULE_ICC_CONNECTION_SPACE, ICC_AT_CONNECTION_SPACE, 4,
                         "the profile connection space is Lab, but a matrix leads to XYZ");
        return;
    }
    if (simple && first_missing(payload, "A2B0"))
        missing = first_missing(payload, simple);
    report_fault(payload, RULE_ICC_MODEL, ICC_AT_TAG_COUNT, 4,
                 "the profile has no whole way to convert colours: it lacks the tag '%.4s'",
                 missing);
}

void check_icc_tags(struct payload *payload)
{
    const uint32_t count = tag_count(payload);
    if (count > LITTLE_CMS_TAGS_MAX)
        report_fault(payload, RULE_ICC_TAG_COUNT, ICC_AT_TAG_COUNT, 4,
                     "the profile has %" PRIu32 " tags; Little CMS refuses more than 100", count);
    struct extent *tags = allocate(payload->session, count, sizeof *tags);
    if (!tags)
        return;
    check_signatures_differ(payload, tags);
    size_t readable = 0;
    for (uint32_t i = 0; i < count && may_go_on(payload->session, 1); i++) {
        const struct extent tag = tag_at(payload, i);
        if (check_tag_start(payload, tag)) {
            check_icc_tag_type(payload, tag);
            tags[readable++] = tag;
        }
    }
    sort_extents(payload->session, tags, readable);
    check_sorted_tags(payload, tags, readable);
    release(payload->session, tags);

    /* Other classes need other tags, and have been reported. */
    if (icc_is_one_of(payload, ICC_AT_CLASS, ICC_IMAGE_CLASSES)) {
        check_common_tags(payload);
        check_model(payload);
    }
}
