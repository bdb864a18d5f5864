/* Telling from their first bytes what some data is. */
#ifndef FRAMING_SIGNATURES_H
#define FRAMING_SIGNATURES_H

#include "core/bytes.h"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define PNG_SIGNATURE_SIZE (sizeof PNG_SIGNATURE - 1)
#define UTF8_BOM "\xef\xbb\xbf"

/* Damage to the size field of a WebP can move "WEBP" from byte 8 to anywhere in this range. */
enum {
    FIRST_FORM_TYPE_OFFSET = 6,
    LAST_FORM_TYPE_OFFSET = 16, /* each of its four bytes has become three */
};

/* Whether "RIFF" comes first, and then "WEBP" or the end of the data. */
bool starts_as_webp(struct bytes head);

struct other_format {
    const char *name;       /* such as "a JPEG image" */
    const char *extensions; /* in lower case, with spaces between them */
    enum {
        FORMAT_MEDIA,
        FORMAT_ARCHIVE,
        FORMAT_GZIP,
        FORMAT_COMPRESSED,
        FORMAT_APPLE_DOUBLE,
    } sort;
};

/* A binary format that is neither PNG nor WebP, or just its name; NULL if none fits. */
const struct other_format *find_binary_format(struct bytes head);
const char *other_binary_format(struct bytes head);

bool is_white_space(uint8_t byte);

/* Whether the bytes could be text: they have no control character but white space. */
bool looks_like_text(struct bytes bytes);

/* Whether they are well-formed UTF-8, though they may end within a character. */
bool looks_like_utf8(struct bytes bytes);

#endif
