/* CRC-32 by AArch64's own instructions. The compilers disagree on how to enable their intrinsics.
 */
#include "fast/png/crc.h"

#include "fast/words.h"

uint32_t fast_crc_by_instructions(uint32_t crc, const uint8_t *bytes, size_t count)
{
    crc = ~crc;
    for (; count >= 8; count -= 8, bytes += 8)
        __asm__(".arch_extension crc\n\tcrc32x %w0, %w0, %x1" : "+r"(crc) : "r"(load_le64(bytes)));
    return fast_crc_by_tables(~crc, bytes, count);
}
