/* Adler-32 (RFC 1950 2.2): s1 sums the bytes, s2 sums the values of s1, both modulo 65521. */
#ifndef REFERENCE_DEFLATE_ADLER32_H
#define REFERENCE_DEFLATE_ADLER32_H

#include <stddef.h>
#include <stdint.h>

enum {
    ADLER32_OF_NOTHING = 1
};

/* RFC 1950 8.2: the sums fit 32 bits if the modulo is taken once in every 5552 bytes. */
static inline uint32_t update_adler32(uint32_t adler, const uint8_t *bytes, size_t count)
{
    uint32_t s1 = adler % 65536, s2 = adler / 65536;
    for (size_t start = 0; start < count; start += 5552) {
        const size_t end = count - start < 5552 ? count : start + 5552;
        for (size_t i = start; i < end; i++) {
            s1 += bytes[i];
            s2 += s1;
        }
        s1 %= 65521;
        s2 %= 65521;
    }
    return s2 * 65536 + s1;
}

#endif
