/* XMP packets. Clauses are those of XMP Specification Part 1 (2012). */
#ifndef METADATA_XMP_H
#define METADATA_XMP_H

#include "metadata/payload.h"

/* What the image format makes of a packet's characters. */
enum xmp_carrier {
    XMP_IN_BYTES,     /* nothing: any encoding and zero bytes are for this check to judge */
    XMP_IN_TEXT,      /* it has reported any zero byte */
    XMP_IN_UTF8_TEXT, /* it has reported any zero byte, and anything that is not UTF-8 */
};

void check_xmp(struct payload *payload, enum xmp_carrier carrier);

#endif
