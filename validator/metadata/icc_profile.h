/* The layout of an ICC profile (ICC.1:2022 7.2 and 7.3), and what its checks share. */
#ifndef METADATA_ICC_PROFILE_H
#define METADATA_ICC_PROFILE_H

#include <inttypes.h>

#include "core/bytes.h"
#include "metadata/extents.h"
#include "metadata/payload.h"

/* Where fields start. */
enum {
    ICC_AT_SIZE = 0,
    ICC_AT_CMM = 4,
    ICC_AT_VERSION = 8,
    ICC_AT_CLASS = 12,
    ICC_AT_COLOR_SPACE = 16,
    ICC_AT_CONNECTION_SPACE = 20,
    ICC_AT_DATE = 24,
    ICC_AT_SIGNATURE = 36,
    ICC_AT_PLATFORM = 40,
    ICC_AT_FLAGS = 44,
    ICC_AT_MANUFACTURER = 48,
    ICC_AT_MODEL = 52,
    ICC_AT_INTENT = 64,
    ICC_AT_ILLUMINANT = 68,
    ICC_AT_CREATOR = 80,
    ICC_AT_ID = 84,
    ICC_AT_RESERVED = 100,
    ICC_AT_TAG_COUNT = 128,
    ICC_AT_TAG_TABLE = 132,
};

enum {
    ICC_HEADER_SIZE = ICC_AT_TAG_COUNT,
    ICC_ENTRY_SIZE = 12,      /* a signature, an offset and a size */
    ICC_TYPE_HEADER_SIZE = 8, /* 10.1: a type signature and four reserved bytes */
};

/* The profile classes that can describe an image's samples: input, display, output, colour space.
 */
#define ICC_IMAGE_CLASSES "scnrmntrprtrspac"

static inline uint32_t icc_number(const struct payload *payload, uint64_t index)
{
    return big_endian_32(payload->bytes + index);
}

/* Whether the four characters at index are among a run of such signatures. */
static inline bool icc_is_one_of(const struct payload *payload, uint64_t index, const char *choices)
{
    for (; *choices; choices += 4)
        if (memcmp(payload->bytes + index, choices, 4) == 0)
            return true;
    return false;
}

struct icc_name {
    char text[CHUNK_NAME_SIZE];
};

/* The signature at index, fit for a message. */
static inline struct icc_name icc_name(const struct payload *payload, uint64_t index)
{
    struct icc_name name;
    escape_bytes(name.text, sizeof name.text, payload->bytes + index, 4);
    return name;
}

static inline bool icc_is_version_4(const struct payload *payload)
{
    return payload->bytes[ICC_AT_VERSION] == 4;
}

/* icc_tags.c: 7.3 and 8. False if the table does not fit. */
bool check_icc_tag_bounds(struct payload *payload);
void check_icc_tags(struct payload *payload);

/* icc_types.c: 9.2 and 10, for a tag that lies within the profile. */
void check_icc_tag_type(struct payload *payload, struct extent tag);
void check_icc_tag_content(struct payload *payload, struct extent tag);
/* The end of the tag; of a 'desc' type, the end of its ASCII text, which is all that readers use.
 */
uint64_t icc_end_of_used_part(const struct payload *payload, struct extent tag);

#endif
