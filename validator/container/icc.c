#include "container/icc.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/bytes.h"
#include "core/findings.h"

enum {
    SIZE_INDEX = 0,
    CLASS_INDEX = 12,
    CONNECTION_SPACE_INDEX = 20,
    SIGNATURE_INDEX = 36,
    INTENT_INDEX = 64,
    TAG_COUNT_INDEX = ICC_HEADER_SIZE,
    TAG_TABLE_INDEX = TAG_COUNT_INDEX + 4,
    TAG_ENTRY_SIZE = 12,
};

PRINTF_LIKE(3, 4)
static bool describe(struct icc_fault *fault, uint32_t index, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->message, sizeof fault->message, format, arguments);
    va_end(arguments);
    fault->index = index;
    return false;
}

/* choices is a run of four-character codes. */
static bool is_one_of(const uint8_t *code, const char *choices)
{
    for (; *choices; choices += 4)
        if (memcmp(code, choices, 4) == 0)
            return true;
    return false;
}

bool icc_has_header(const uint8_t *bytes, uint64_t size, struct icc_fault *fault)
{
    if (size < ICC_HEADER_SIZE)
        return describe(fault, 0, "the profile has %" PRIu64 " byte%s; its header alone takes 128",
                        size, plural(size));
    if (!is_one_of(bytes + SIGNATURE_INDEX, "acsp"))
        return describe(fault, SIGNATURE_INDEX, "the profile lacks the signature 'acsp'");
    return true;
}

static bool tag_table_is_sound(const uint8_t *bytes, size_t held, uint64_t size,
                               struct icc_fault *fault)
{
    if (size < TAG_TABLE_INDEX)
        return describe(fault, SIZE_INDEX, "the profile ends before its tag table");
    const uint32_t count = big_endian_32(bytes + TAG_COUNT_INDEX);
    if (count > (size - TAG_TABLE_INDEX) / TAG_ENTRY_SIZE)
        return describe(fault, TAG_COUNT_INDEX,
                        "the profile is too short for its table of %" PRIu32 " tag%s", count,
                        plural(count));

    for (uint32_t i = 0; i < count && i < (held - TAG_TABLE_INDEX) / TAG_ENTRY_SIZE; i++) {
        const uint32_t index = TAG_TABLE_INDEX + i * TAG_ENTRY_SIZE;
        const uint8_t *entry = bytes + index;
        char name[CHUNK_NAME_SIZE];
        if ((uint64_t)big_endian_32(entry + 4) + big_endian_32(entry + 8) > size)
            return describe(fault, index, "the data of tag '%s' lies outside the profile",
                            escape_bytes(name, sizeof name, entry, 4));
    }
    return true;
}

bool icc_is_sound(const uint8_t *bytes, size_t held, uint64_t size, struct icc_fault *fault)
{
    char name[CHUNK_NAME_SIZE];
    const uint32_t declared = big_endian_32(bytes + SIZE_INDEX);
    if (declared != size)
        return describe(fault, SIZE_INDEX,
                        "the profile declares %" PRIu32 " bytes and has %" PRIu64, declared, size);
    /* The other classes (link, abstract, named colour) do not describe an image's samples. */
    if (!is_one_of(bytes + CLASS_INDEX, "scnrmntrprtrspac"))
        return describe(fault, CLASS_INDEX,
                        "the profile class is '%s', not input, display, output or colour space",
                        escape_bytes(name, sizeof name, bytes + CLASS_INDEX, 4));
    if (!is_one_of(bytes + CONNECTION_SPACE_INDEX, "XYZ Lab "))
        return describe(fault, CONNECTION_SPACE_INDEX,
                        "the profile connection space is '%s', not XYZ or Lab",
                        escape_bytes(name, sizeof name, bytes + CONNECTION_SPACE_INDEX, 4));
    const uint32_t intent = big_endian_32(bytes + INTENT_INDEX);
    if (intent > 3)
        return describe(fault, INTENT_INDEX,
                        "the profile's rendering intent is %" PRIu32 ", not 0 to 3", intent);
    return tag_table_is_sound(bytes, held, size, fault);
}
