/* What zlib, libpng and libwebp make of an input. They are witnesses here, not targets. */
#ifndef FUZZ_ORACLES_ORACLES_H
#define FUZZ_ORACLES_ORACLES_H

#include <pixvet/pixvet.h>

enum stance {
    REJECTS,
    WARNS, /* it decodes the input, and complains */
    ACCEPTS,
    ABSTAINS, /* the input is too large, or lossy */
};

enum {
    ORACLE_MOST_PIXELS = 1 << 22
};

struct opinion {
    const char *oracle;
    enum stance stance;
    char complaint[128];
    uint8_t *bytes; /* RGBA pixels or inflated data, to free; NULL for an animation */
    size_t size;
};

/* It abstains if the stream inflates to more than max_size. */
struct opinion ask_zlib(const uint8_t *data, size_t size, size_t max_size);
struct opinion ask_libpng(const uint8_t *data, size_t size);
struct opinion ask_libwebp(const uint8_t *data, size_t size);

/* The first error that an oracle has no known reason to accept; NULL if there is none. */
const struct pixvet_finding *unexplained_error(const struct pixvet_report *report);

#endif
