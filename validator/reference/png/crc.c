#include "reference/reference.h"

/*
 * PNG 5.5: the remainder of a division by
 *   x^32 + x^26 + x^23 + x^22 + x^16 + x^12 + x^11 + x^10 + x^8 + x^7 + x^5 + x^4 + x^2 + x + 1.
 * Bytes enter low bit first, so the register holds x^31 in its lowest bit and x^0 in its highest.
 */
#define TERM(power) (UINT32_C(1) << (31 - (power)))
static const uint32_t polynomial = TERM(26) | TERM(23) | TERM(22) | TERM(16) | TERM(12) | TERM(11) |
                                   TERM(10) | TERM(8) | TERM(7) | TERM(5) | TERM(4) | TERM(2) |
                                   TERM(1) | TERM(0);

uint32_t reference_crc(uint32_t crc, const uint8_t *bytes, size_t count)
{
    /* The register starts as all ones, and is inverted at the end. */
    uint32_t remainder = ~crc;
    for (size_t i = 0; i < count; i++) {
        remainder ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            remainder = remainder >> 1 ^ (remainder & 1 ? polynomial : 0);
    }
    return ~remainder;
}
