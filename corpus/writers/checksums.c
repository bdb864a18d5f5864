#include "checksums.h"

uint32_t crc_of(uint32_t so_far, const uint8_t *bytes, size_t size)
{
    uint32_t of_nibble[16];
    for (uint32_t nibble = 0; nibble < 16; nibble++) {
        of_nibble[nibble] = nibble;
        for (int bit = 0; bit < 4; bit++)
            of_nibble[nibble] = of_nibble[nibble] >> 1 ^ (of_nibble[nibble] & 1 ? 0xedb88320 : 0);
    }
    uint32_t crc = ~so_far;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        crc = crc >> 4 ^ of_nibble[crc & 15];
        crc = crc >> 4 ^ of_nibble[crc & 15];
    }
    return ~crc;
}

uint32_t adler_of(uint32_t so_far, const uint8_t *bytes, size_t size)
{
    enum {
        MODULUS = 65521
    };
    uint32_t low = so_far & 0xffff, high = so_far >> 16;
    for (size_t i = 0; i < size; i++) {
        low = (low + bytes[i]) % MODULUS;
        high = (high + low) % MODULUS;
    }
    return high << 16 | low;
}
