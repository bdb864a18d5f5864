#include "fast/fast.h"

const struct engine fast_engine = {
    .crc = fast_crc,
    .inflate = fast_inflate,
    .decode_png = fast_decode_png,
    .decode_vp8l = fast_decode_vp8l,
};
