/* Every way to each checksum that this processor has, against the definitions. */
#include "fast/cpu.h"
#include "fast/fast.h"
#include "fast/png/crc.h"
#include "fast/png/kernels.h"
#include "fast/words.h"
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
    const size_t cut = random_below(smaller_size(count, 300) + 1), rest = count - cut;
    const uint32_t start = fast_crc(0, bytes, cut);
    EXPECT(fast_crc(start, bytes + cut, rest) == ~crc, "%zu bytes", count);
    EXPECT(fast_crc_by_tables(start, bytes + cut, rest) == ~crc, "%zu bytes", count);
#if defined(FAST_HAS_X86)
    if (rest >= SHORTEST_FOLD && processor_has(FEATURE_CARRYLESS))
        EXPECT(fast_crc_by_folding(start, bytes + cut, rest) == ~crc, "%zu bytes", count);
#endif
    for (enum pixvet_simd level = PIXVET_SIMD_AUTO; level <= PIXVET_SIMD_NEON; level++) {
        const struct png_kernels *kernels = fast_png_kernels(level);
        EXPECT(kernels->adler(kernels->adler(1, bytes, cut), bytes + cut, rest) == (s2 << 16 | s1),
               "%zu bytes at level %d", count, level);
    }
}

int main(void)
{
    EXPECT(fast_crc(0, (const uint8_t *)"IEND", 4) == 0xae426082, "the end of every PNG");
    EXPECT(fast_crc(7, NULL, 0) == 7, "no bytes change nothing");
    for (size_t count = 0; count < 1200; count++) {
        uint8_t *bytes = random_block(count);
        expect_checksums(bytes, count);
        free(bytes);
    }
    /* Longer than any kernel goes without reducing its sums. */
    static uint8_t largest_sums[5 << 20];
    memset(largest_sums, 255, sizeof largest_sums);
    expect_checksums(largest_sums, sizeof largest_sums);
    return 0;
}
