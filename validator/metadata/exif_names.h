/* The names of Exif's directories and fields, for the trace. */
#ifndef METADATA_EXIF_NAMES_H
#define METADATA_EXIF_NAMES_H

#include <stdint.h>

enum exif_directory {
    EXIF_PRIMARY,   /* the 0th */
    EXIF_THUMBNAIL, /* the 1st */
    EXIF_FURTHER,   /* any later one in the chain, which TIFF allows and Exif does not */
    EXIF_PRIVATE,
    EXIF_GPS,
    EXIF_INTEROPERABILITY,
};

const char *exif_directory_name(enum exif_directory directory);
/* NULL for an unknown tag. */
const char *exif_tag_name(enum exif_directory directory, uint32_t tag);

#endif
