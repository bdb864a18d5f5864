/* The profile as a whole, and its header (ICC.1:2022 7.1 and 7.2). */
#include "metadata/icc.h"

#include "core/engine.h"
#include "core/trace.h"
#include "metadata/md5.h"

enum {
    VERSION_ICCMAX = 5
};

bool check_icc_signature(struct payload *payload, enum rule rule)
{
    if (payload->size < ICC_HEADER_SIZE) {
        report_fault(payload, rule, 0, payload->size,
                     "the profile has %zu byte%s; its header alone takes 128", payload->size,
                     plural(payload->size));
        return false;
    }
    if (!icc_is_one_of(payload, ICC_AT_SIGNATURE, "acsp")) {
        report_fault(payload, rule, ICC_AT_SIGNATURE, 4, "the profile lacks the signature 'acsp'");
        return false;
    }
    return true;
}

void check_icc_suits_color_image(struct payload *payload)
{
    if (icc_is_one_of(payload, ICC_AT_COLOR_SPACE, "GRAY"))
        note_habit(payload, ICC_AT_COLOR_SPACE,
                   "a grey colour space, on an image stored in colour");
    else if (!icc_is_one_of(payload, ICC_AT_COLOR_SPACE, "RGB "))
        report_fault(payload, RULE_ICC_COLOR_SPACE, ICC_AT_COLOR_SPACE, 4,
                     "the profile's colour space is '%s', but the image's samples are RGB",
                     icc_name(payload, ICC_AT_COLOR_SPACE).text);
}

static void trace_header(const struct payload *payload)
{
    const uint8_t *version = payload->bytes + ICC_AT_VERSION;
    trace_payload_group(payload, ICC1_7_2, 0, "profile_header");
    trace_payload_number(payload, ICC_AT_SIZE, "declared_size", icc_number(payload, ICC_AT_SIZE));
    trace_payload_text(payload, ICC_AT_CMM, 4, "preferred_cmm");
    trace_payload_number(payload, ICC_AT_VERSION, "major_version", version[0]);
    trace_payload_number(payload, ICC_AT_VERSION + 1, "minor_version", version[1] >> 4);
    trace_payload_text(payload, ICC_AT_CLASS, 4, "profile_class");
    trace_payload_text(payload, ICC_AT_COLOR_SPACE, 4, "color_space");
    trace_payload_text(payload, ICC_AT_CONNECTION_SPACE, 4, "connection_space");
    static const char *const date_parts[] = {"year", "month", "day", "hour", "minute", "second"};
    for (size_t i = 0; i < 6; i++)
        trace_payload_number(payload, ICC_AT_DATE + 2 * i, date_parts[i],
                             big_endian_16(payload->bytes + ICC_AT_DATE + 2 * i));
    trace_payload_text(payload, ICC_AT_PLATFORM, 4, "primary_platform");
    trace_payload_number(payload, ICC_AT_FLAGS, "flags", icc_number(payload, ICC_AT_FLAGS));
    trace_payload_text(payload, ICC_AT_MANUFACTURER, 4, "device_manufacturer");
    trace_payload_text(payload, ICC_AT_MODEL, 4, "device_model");
    trace_payload_number(payload, ICC_AT_INTENT, "rendering_intent",
                         icc_number(payload, ICC_AT_INTENT));
    static const char *const axes[] = {"illuminant_x", "illuminant_y", "illuminant_z"};
    for (size_t i = 0; i < 3; i++)
        trace_payload_number(payload, ICC_AT_ILLUMINANT + 4 * i, axes[i],
                             icc_number(payload, ICC_AT_ILLUMINANT + 4 * i));
    trace_payload_text(payload, ICC_AT_CREATOR, 4, "creator");
    trace_payload_text(payload, ICC_AT_ID, MD5_SIZE, "profile_id");
    trace_payload_end(payload);
}

static bool has_declared_size(const struct payload *payload)
{
    return icc_number(payload, ICC_AT_SIZE) == payload->size;
}

/* 7.2.2, 7.2.5, 7.2.7 and 7.2.15, in the order in which the stand-in covers them. */
static void check_outline(struct payload *payload)
{
    if (!has_declared_size(payload))
        report_outline_fault(payload, payload->stand_in, ICC_AT_SIZE, 4,
                             "the profile declares %" PRIu32 " bytes and has %zu",
                             icc_number(payload, ICC_AT_SIZE), payload->size);
    if (!icc_is_one_of(payload, ICC_AT_CLASS, ICC_IMAGE_CLASSES))
        report_outline_fault(
            payload, RULE_ICC_CLASS, ICC_AT_CLASS, 4,
            "the profile class is '%s', not input, display, output or colour space",
            icc_name(payload, ICC_AT_CLASS).text);
    if (!icc_is_one_of(payload, ICC_AT_CONNECTION_SPACE, "XYZ Lab "))
        report_outline_fault(payload, RULE_ICC_CONNECTION_SPACE, ICC_AT_CONNECTION_SPACE, 4,
                             "the profile connection space is '%s', not XYZ or Lab",
                             icc_name(payload, ICC_AT_CONNECTION_SPACE).text);
    if (icc_number(payload, ICC_AT_INTENT) > 3)
        report_outline_fault(payload, RULE_ICC_INTENT, ICC_AT_INTENT, 4,
                             "the profile's rendering intent is %" PRIu32 ", not 0 to 3",
                             icc_number(payload, ICC_AT_INTENT));
}

/* 7.2.4. Any version but 4 is then read as 2, the laxer one. */
static void check_version(struct payload *payload)
{
    const unsigned major = payload->bytes[ICC_AT_VERSION];
    if (major == 0)
        note_habit(payload, ICC_AT_VERSION, "version 0");
    else if (major == VERSION_ICCMAX)
        note_habit(payload, ICC_AT_VERSION, "version 5 (iccMAX), whose content is not checked");
    else if (major != 2 && major != 4)
        report_fault(payload, RULE_ICC_VERSION, ICC_AT_VERSION, 1,
                     "the profile's major version is %u, not 2 or 4", major);
}

/* 7.2.8: year, month, day, hour, minute and second. */
static bool is_possible_date(const uint8_t *date)
{
    static const uint8_t month_days[] = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const unsigned year = big_endian_16(date), month = big_endian_16(date + 2);
    const unsigned day = big_endian_16(date + 4);
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month <= 12 && day >= 1 &&
           day <= month_days[month] + (unsigned)(month == 2 && is_leap) &&
           big_endian_16(date + 6) < 24 && big_endian_16(date + 8) < 60 &&
           big_endian_16(date + 10) < 60;
}

/* 7.2.16: the numbers have 16 bits of fraction, and are compared after rounding to four decimals.
 */
static void check_illuminant(struct payload *payload)
{
    static const uint64_t d50[] = {9642, 10000, 8249};
    for (size_t i = 0; i < 3; i++) {
        const size_t index = ICC_AT_ILLUMINANT + 4 * i;
        const uint64_t rounded = (icc_number(payload, index) * UINT64_C(10000) + 0x8000) >> 16;
        if (rounded != d50[i])
            report_fault(payload, RULE_ICC_ILLUMINANT, index, 4,
                         "the illuminant's %c is %" PRIu64 ".%04" PRIu64 "; that of D50 is %" PRIu64
                         ".%04" PRIu64,
                         "XYZ"[i], rounded / 10000, rounded % 10000, d50[i] / 10000,
                         d50[i] % 10000);
    }
}

/* 7.2.18: zero, or the MD5 of the profile with its flags, intent and ID zeroed. */
static void check_id(struct payload *payload)
{
    static const uint8_t unset[MD5_SIZE];
    if (memcmp(payload->bytes + ICC_AT_ID, unset, MD5_SIZE) == 0)
        return;
    uint8_t header[ICC_HEADER_SIZE], digest[MD5_SIZE];
    memcpy(header, payload->bytes, sizeof header);
    memset(header + ICC_AT_FLAGS, 0, 4);
    memset(header + ICC_AT_INTENT, 0, 4);
    memset(header + ICC_AT_ID, 0, MD5_SIZE);
    md5_of_parts(payload->session, header, sizeof header, payload->bytes + sizeof header,
                 payload->size - sizeof header, digest);
    if (memcmp(payload->bytes + ICC_AT_ID, digest, MD5_SIZE) != 0)
        report_fault(payload, RULE_ICC_PROFILE_ID, ICC_AT_ID, MD5_SIZE,
                     "the profile ID is not the MD5 digest of the profile");
}

/* 7.1.2, 7.2.18 and 7.2.19. With a wrong size, the first two would be echoes. */
static void check_version_4_header(struct payload *payload)
{
    if (has_declared_size(payload)) {
        if (payload->size % 4)
            report_fault(payload, RULE_ICC_PADDING, ICC_AT_SIZE, 4,
                         "the profile has %zu bytes; version 4 pads it to a multiple of 4",
                         payload->size);
        check_id(payload);
    }
    for (size_t i = ICC_AT_RESERVED; i < ICC_HEADER_SIZE; i++)
        if (payload->bytes[i])
            report_fault(payload, RULE_ICC_RESERVED, i, 1,
                         "byte %zu of the profile is reserved, and is not zero", i);
}

static void check_header(struct payload *payload)
{
    if (!is_possible_date(payload->bytes + ICC_AT_DATE))
        note_habit(payload, ICC_AT_DATE, "an impossible date");
    /* 7.2.10. Taligent is a platform of version 2. */
    if (icc_number(payload, ICC_AT_PLATFORM) &&
        !icc_is_one_of(payload, ICC_AT_PLATFORM, "APPLMSFTSGI SUNWTGNT"))
        note_habit(payload, ICC_AT_PLATFORM, "an unknown platform");
    check_illuminant(payload);
    if (icc_is_version_4(payload))
        check_version_4_header(payload);
}

/* RFC 1950 2.2. */
static uint32_t adler32_of(const struct payload *payload)
{
    uint32_t s1 = 1, s2 = 0;
    for (size_t i = 0; i < payload->size; i++) {
        s1 = (s1 + payload->bytes[i]) % 65521;
        s2 = (s2 + s1) % 65521;
    }
    return s2 << 16 | s1;
}

/*
 * The sRGB profile that HP and Microsoft made in 1998, with either of its rendering intents. libpng
 * knows it by the same length and checksums.
 */
static bool is_known_incorrect_srgb(const struct payload *payload)
{
    if (payload->size != 3144)
        return false;
    const uint32_t adler = adler32_of(payload);
    const uint32_t crc = payload->session->engine->crc(0, payload->bytes, payload->size);
    return (adler == 0xf784f3fb && crc == 0x182ea552) || (adler == 0x0398f3fc && crc == 0xf29e526d);
}

void check_icc_profile(struct payload *payload)
{
    if (tracing(payload->session, PIXVET_TRACE_CHUNKS))
        trace_header(payload);
    check_outline(payload);
    const bool has_table = check_icc_tag_bounds(payload);
    check_version(payload);
    if (payload->bytes[ICC_AT_VERSION] != VERSION_ICCMAX) {
        check_header(payload);
        if (has_table)
            check_icc_tags(payload);
    }
    if (is_known_incorrect_srgb(payload))
        report_fault(
            payload, RULE_ICC_KNOWN_INCORRECT_SRGB, 0, payload->size,
            "this is the sRGB profile of 1998 by HP and Microsoft, for which libpng prints "
            "\"iCCP: known incorrect sRGB profile\": its white point is D65, not adapted "
            "to D50. The image displays correctly");
    else
        report_habits(payload, RULE_ICC_HABITS, "the profile");
}
