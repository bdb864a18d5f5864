/* Exif data. Its structure is that of TIFF 6.0 section 2; Exif's clauses are those of Exif 2.2. */
#ifndef METADATA_EXIF_H
#define METADATA_EXIF_H

#include "metadata/payload.h"

enum {
    TIFF_HEADER_SIZE = 8
};

/* Whether the bytes from index on start with a whole TIFF header. */
bool has_tiff_header(const struct payload *payload, size_t index);

/*
 * Checks the directories, also behind the prefix "Exif\0\0" that belongs to JPEG. A header that is
 * missing or prefixed is for the caller to report.
 */
void check_exif(struct payload *payload);

#endif
