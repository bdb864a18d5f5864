/* The reference's checksums take the specifications' short cuts. Here are the plain definitions. */
#include "reference/deflate/adler32.h"
#include "reference/reference.h"
#include "tests/support/testing.h"

/* PNG 5.5, a bit at a time. The register holds x^31 in its lowest bit. */
static uint32_t crc_by_division(const uint8_t *bytes, size_t count)
{
    static const unsigned powers[] = {26, 23, 22, 16, 12, 11, 10, 8, 7, 5, 4, 2, 1, 0};
    uint32_t polynomial = 0, remainder = UINT32_MAX;
    for (size_t i = 0; i < COUNT_OF(powers); i++)
        polynomial |= UINT32_C(1) << (31 - powers[i]);
    for (size_t i = 0; i < count; i++) {
        remainder ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            remainder = remainder >> 1 ^ (remainder & 1 ? polynomial : 0);
    }
    return ~remainder;
}

/* Each byte, taken alone, uses another entry of the table. */
static void test_crc_table(void)
{
    for (unsigned value = 0; value < 256; value++) {
        const uint8_t byte = (uint8_t)value;
        EXPECT(reference_crc(0, &byte, 1) == crc_by_division(&byte, 1), "byte %u", value);
    }
    uint8_t *bytes = random_block(1000);
    EXPECT(reference_crc(reference_crc(0, bytes, 333), bytes + 333, 667) ==
               crc_by_division(bytes, 1000),
           "two parts");
    free(bytes);
}

/* The sums grow fastest from their largest values, on bytes of 255. */
static void test_deferred_modulo(void)
{
    static uint8_t bytes[3 * 5552];
    memset(bytes, 255, sizeof bytes);
    uint32_t s1 = 65520, s2 = 65520;
    for (size_t count = 1; count <= sizeof bytes; count++) {
        s1 = (s1 + 255) % 65521;
        s2 = (s2 + s1) % 65521;
        if ((count + 2) % 5552 < 5)
            EXPECT(update_adler32(65520U * 65536 + 65520, bytes, count) == s2 * 65536 + s1,
                   "%zu bytes", count);
    }
}

int main(void)
{
    test_crc_table();
    test_deferred_modulo();
    return 0;
}
