#include "fast/png/crc.h"

#include "fast/cpu.h"
#include "fast/fast.h"
#include "fast/words.h"

/* A CRC is linear, so a table follows from its entries for the eight single bits. */
#define CRC_2(sum, a) (sum), (sum) ^ (a)
#define CRC_4(sum, a, b) CRC_2(sum, a), CRC_2((sum) ^ (b), a)
#define CRC_8(sum, a, b, c) CRC_4(sum, a, b), CRC_4((sum) ^ (c), a, b)
#define CRC_16(sum, a, b, c, d) CRC_8(sum, a, b, c), CRC_8((sum) ^ (d), a, b, c)
#define CRC_32(sum, e, ...) CRC_16(sum, __VA_ARGS__), CRC_16((sum) ^ (e), __VA_ARGS__)
#define CRC_64(sum, f, ...) CRC_32(sum, __VA_ARGS__), CRC_32((sum) ^ (f), __VA_ARGS__)
#define CRC_128(sum, g, ...) CRC_64(sum, __VA_ARGS__), CRC_64((sum) ^ (g), __VA_ARGS__)
#define CRC_TABLE(a, b, c, d, e, f, g, h)                                                          \
    {                                                                                              \
        CRC_128(0, g, f, e, a, b, c, d), CRC_128(h, g, f, e, a, b, c, d)                           \
    }

/* remainders[n][byte] is what the byte leaves in the register once n zero bytes have followed. */
static const uint32_t remainders[8][256] = {
    CRC_TABLE(0x77073096U, 0xee0e612cU, 0x076dc419U, 0x0edb8832U, 0x1db71064U, 0x3b6e20c8U,
              0x76dc4190U, 0xedb88320U),
    CRC_TABLE(0x191b3141U, 0x32366282U, 0x646cc504U, 0xc8d98a08U, 0x4ac21251U, 0x958424a2U,
              0xf0794f05U, 0x3b83984bU),
    CRC_TABLE(0x01c26a37U, 0x0384d46eU, 0x0709a8dcU, 0x0e1351b8U, 0x1c26a370U, 0x384d46e0U,
              0x709a8dc0U, 0xe1351b80U),
    CRC_TABLE(0xb8bc6765U, 0xaa09c88bU, 0x8f629757U, 0xc5b428efU, 0x5019579fU, 0xa032af3eU,
              0x9b14583dU, 0xed59b63bU),
    CRC_TABLE(0x3d6029b0U, 0x7ac05360U, 0xf580a6c0U, 0x30704bc1U, 0x60e09782U, 0xc1c12f04U,
              0x58f35849U, 0xb1e6b092U),
    CRC_TABLE(0xcb5cd3a5U, 0x4dc8a10bU, 0x9b914216U, 0xec53826dU, 0x03d6029bU, 0x07ac0536U,
              0x0f580a6cU, 0x1eb014d8U),
    CRC_TABLE(0xa6770bb4U, 0x979f1129U, 0xf44f2413U, 0x33ef4e67U, 0x67de9cceU, 0xcfbd399cU,
              0x440b7579U, 0x8816eaf2U),
    CRC_TABLE(0xccaa009eU, 0x4225077dU, 0x844a0efaU, 0xd3e51bb5U, 0x7cbb312bU, 0xf9766256U,
              0x299dc2edU, 0x533b85daU),
};

uint32_t fast_crc_by_tables(uint32_t crc, const uint8_t *bytes, size_t count)
{
    crc = ~crc;
    for (; count >= 8; count -= 8, bytes += 8) {
        const uint64_t word = load_le64(bytes) ^ crc;
        crc = 0;
        for (unsigned i = 0; i < 8; i++)
            crc ^= remainders[7 - i][word >> 8 * i & 255];
    }
    for (size_t i = 0; i < count; i++)
        crc = crc >> 8 ^ remainders[0][(crc ^ bytes[i]) & 255];
    return ~crc;
}

uint32_t fast_crc(uint32_t crc, const uint8_t *bytes, size_t count)
{
#if defined(FAST_HAS_X86)
    if (count >= SHORTEST_WIDE_FOLD && processor_has(FEATURE_WIDE_CARRYLESS))
        return fast_crc_by_wide_folding(crc, bytes, count);
    if (count >= SHORTEST_FOLD && processor_has(FEATURE_CARRYLESS))
        return fast_crc_by_folding(crc, bytes, count);
#elif defined(FAST_HAS_NEON)
    if (processor_has(FEATURE_CRC))
        return fast_crc_by_instructions(crc, bytes, count);
#endif
    return fast_crc_by_tables(crc, bytes, count);
}
