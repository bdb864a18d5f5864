/* The checksums against their definitions. It is built with and without libdeflate's. */
#include <string.h>

#include "fast/fast.h"
#include "fast/png/checksums.h"
#include "tests/support/testing.h"

static void expect_checksums(const uint8_t *bytes, size_t count)
{
    uint32_t crc = UINT32_MAX, s1 = 1, s2 = 0;
    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
        s1 = (s1 + bytes[i]) % 65521;
        s2 = (s2 + s1) % 65521;
    }
    const size_t cut = random_below(count + 1);
    EXPECT(fast_crc(fast_crc(0, bytes, cut), bytes + cut, count - cut) == ~crc, "%zu bytes", count);
    EXPECT(fast_adler(fast_adler(1, bytes, cut), bytes + cut, count - cut) == (s2 << 16 | s1),
           "%zu bytes", count);
}

int main(void)
{
    EXPECT(fast_crc(0, (const uint8_t *)"IEND", 4) == 0xae426082, "the end of every PNG");
    EXPECT(fast_crc(7, NULL, 0) == 7 && fast_adler(7, NULL, 0) == 7, "no bytes change nothing");
    for (size_t count = 0; count < 600; count++) {
        uint8_t *bytes = random_block(count);
        expect_checksums(bytes, count);
        free(bytes);
    }
    static uint8_t largest_sums[1 << 20];
    memset(largest_sums, 255, sizeof largest_sums);
    expect_checksums(largest_sums, sizeof largest_sums);
    return 0;
}
