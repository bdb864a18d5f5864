/* CRC-32 by the instruction that AArch64 has for it. */
#include "fast/png/crc.h"

#include "fast/words.h"

uint32_t fast_crc_by_instructions(uint32_t crc, const uint8_t *bytes, size_t count)
{
    crc = ~crc;
    for (; count >= 8; count -= 8, bytes += 8)
        crc = crc32_instruction(crc, load_le64(bytes));
    return fast_crc_by_tables(~crc, bytes, count);
}
