/* The ways to a CRC-32 (PNG 5.5), among which fast_crc chooses. All take the same arguments. */
#ifndef FAST_PNG_CRC_H
#define FAST_PNG_CRC_H

#include <stddef.h>
#include <stdint.h>

enum {
    SHORTEST_FOLD = 64,
    SHORTEST_WIDE_FOLD = 256,
};

uint32_t fast_crc_by_tables(uint32_t crc, const uint8_t *bytes, size_t count);

/* Only in builds for x86. They need FEATURE_CARRYLESS and the wide one, and their shortest count.
 */
uint32_t fast_crc_by_folding(uint32_t crc, const uint8_t *bytes, size_t count);
uint32_t fast_crc_by_wide_folding(uint32_t crc, const uint8_t *bytes, size_t count);

/* Only in builds for AArch64. It needs FEATURE_CRC. */
uint32_t fast_crc_by_instructions(uint32_t crc, const uint8_t *bytes, size_t count);

#endif
