/* Adler-32 in portable C. */
#ifndef FAST_PNG_ADLER_H
#define FAST_PNG_ADLER_H

#include <stddef.h>
#include <stdint.h>

enum {
    ADLER_MODULUS = 65521
};

/* RFC 1950 2.2. Start with 1, and pass each result back in for the next bytes. */
uint32_t fast_adler(uint32_t adler, const uint8_t *bytes, size_t count);

#endif
