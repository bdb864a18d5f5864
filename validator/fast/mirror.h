/* Both formats pack a prefix code high bit first into a stream that is read low bit first. */
#ifndef FAST_MIRROR_H
#define FAST_MIRROR_H

#include <stdint.h>

#define MIRROR_4(n) (n), (n) + 128, (n) + 64, (n) + 192
#define MIRROR_16(n) MIRROR_4(n), MIRROR_4((n) + 32), MIRROR_4((n) + 16), MIRROR_4((n) + 48)
#define MIRROR_64(n) MIRROR_16(n), MIRROR_16((n) + 8), MIRROR_16((n) + 4), MIRROR_16((n) + 12)
static const uint8_t mirrored_bytes[256] = {MIRROR_64(0), MIRROR_64(2), MIRROR_64(1), MIRROR_64(3)};

/* Reverses the low 15 bits, which turns a padded code into the bits as read, and back. */
static inline uint32_t mirror_code(uint32_t bits)
{
    return (uint32_t)mirrored_bytes[bits & 255] << 7 | mirrored_bytes[bits >> 8 & 127] >> 1;
}

#endif
