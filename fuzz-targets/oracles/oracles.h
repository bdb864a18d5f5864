/* What zlib, libpng and libwebp make of an input. They are witnesses here, not targets. */
#ifndef FUZZ_ORACLES_ORACLES_H
#define FUZZ_ORACLES_ORACLES_H

#include <pixvet/pixvet.h>

enum stance {
    REJECTS,
    WARNS, /* it decodes the input, and complains */
    ACCEPTS,
    ABSTAINS, /* the input is too large */
};

enum {
    ORACLE_MOST_PIXELS = 1 << 22
};

struct opinion {
    const char *oracle;
    enum stance stance;
    char complaint[128];
    uint8_t *bytes; /* RGBA pixels or inflated data, to free; NULL for an animated WebP */
    size_t size;
};

/* It abstains if the stream inflates to more than max_size, and warns of bytes after its end. */
struct opinion ask_zlib(const uint8_t *data, size_t size, size_t max_size);
struct opinion ask_libpng(const uint8_t *data, size_t size);
struct opinion ask_libwebp(const uint8_t *data, size_t size);

/* Whether libpng finds a pixel whose index is beyond the palette, in a file that it decodes. */
bool libpng_finds_stray_index(const uint8_t *data, size_t size);

#endif
