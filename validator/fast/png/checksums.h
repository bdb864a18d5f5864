/* Adler-32. CRC-32 is fast_crc of fast/fast.h. */
#ifndef FAST_PNG_CHECKSUMS_H
#define FAST_PNG_CHECKSUMS_H

#include <stddef.h>
#include <stdint.h>

/* RFC 1950 2.2. Start with 1, and pass each result back in for the next bytes. */
uint32_t fast_adler(uint32_t adler, const uint8_t *bytes, size_t count);

#endif
