#include "reference/reference.h"

const struct engine reference_engine = {
    .crc = reference_crc,
    .inflate = reference_inflate,
    .decode_png = reference_decode_png,
    .decode_vp8l = reference_decode_vp8l,
    .locate = reference_locate,
};
