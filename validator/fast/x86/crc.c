/*
 * CRC-32 by carry-less multiplication. The CRC depends only on the message modulo its polynomial P,
 * so a block of 16 bytes can be moved n bits on, onto a later block, by multiplying it by x^n mod
 * P. That folds the message into one block and a tail, which the tables finish.
 */
#include "fast/png/crc.h"

#include <immintrin.h>

#include "core/compiler.h"

#define NARROW USING_INSTRUCTIONS("sse4.1,pclmul")
#define WIDE USING_INSTRUCTIONS("avx2,pclmul,vpclmulqdq")

/* For the two halves of a block, x^(n + 32) and x^(n - 32) mod P as 33 bits, mirrored. */
#define BY_128_BITS _mm_set_epi64x(0x0ccaa009e, 0x1751997d0)
#define BY_256_BITS _mm_set_epi64x(0x15a546366, 0x0f1da05aa)
#define BY_512_BITS _mm_set_epi64x(0x1c6e41596, 0x154442bd4)
#define BY_1024_BITS _mm_set_epi64x(0x14a7fe880, 0x1e88ef372)

enum {
    CHAINS = 4 /* independent ones, which hide the multiplier's latency */
};

NARROW SPECIALIZED __m128i load_block(const uint8_t *bytes)
{
    return _mm_loadu_si128((const __m128i_u *)bytes);
}

NARROW SPECIALIZED __m128i fold(__m128i block, __m128i by, __m128i onto)
{
    return _mm_clmulepi64_si128(block, by, 0x00) ^ _mm_clmulepi64_si128(block, by, 0x11) ^ onto;
}

/* `block` stands for all that precedes the bytes, the starting value included. */
NARROW SPECIALIZED uint32_t finish(__m128i block, const uint8_t *bytes, size_t count)
{
    for (; count >= 16; count -= 16, bytes += 16)
        block = fold(block, BY_128_BITS, load_block(bytes));
    uint8_t folded[16];
    _mm_storeu_si128((__m128i_u *)folded, block);
    return fast_crc_by_tables(fast_crc_by_tables(UINT32_MAX, folded, 16), bytes, count);
}

NARROW uint32_t fast_crc_by_folding(uint32_t crc, const uint8_t *bytes, size_t count)
{
    __m128i chains[CHAINS];
    for (size_t i = 0; i < CHAINS; i++)
        chains[i] = load_block(bytes + 16 * i);
    chains[0] ^= _mm_cvtsi32_si128((int)~crc);
    size_t at = sizeof chains;
    for (; count - at >= sizeof chains; at += sizeof chains)
        for (size_t i = 0; i < CHAINS; i++)
            chains[i] = fold(chains[i], BY_512_BITS, load_block(bytes + at + 16 * i));
    for (size_t i = 1; i < CHAINS; i++)
        chains[0] = fold(chains[0], BY_128_BITS, chains[i]);
    return finish(chains[0], bytes + at, count - at);
}

WIDE SPECIALIZED __m256i load_pair(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const __m256i_u *)bytes);
}

WIDE SPECIALIZED __m256i fold_pair(__m256i pair, __m128i by, __m256i onto)
{
    const __m256i both = _mm256_broadcastsi128_si256(by);
    return _mm256_clmulepi64_epi128(pair, both, 0x00) ^ _mm256_clmulepi64_epi128(pair, both, 0x11) ^
           onto;
}

WIDE uint32_t fast_crc_by_wide_folding(uint32_t crc, const uint8_t *bytes, size_t count)
{
    __m256i chains[CHAINS];
    for (size_t i = 0; i < CHAINS; i++)
        chains[i] = load_pair(bytes + 32 * i);
    chains[0] ^= _mm256_set_epi64x(0, 0, 0, ~crc);
    size_t at = sizeof chains;
    for (; count - at >= sizeof chains; at += sizeof chains)
        for (size_t i = 0; i < CHAINS; i++)
            chains[i] = fold_pair(chains[i], BY_1024_BITS, load_pair(bytes + at + 32 * i));
    for (size_t i = 1; i < CHAINS; i++)
        chains[0] = fold_pair(chains[0], BY_256_BITS, chains[i]);
    const __m128i block = fold(_mm256_castsi256_si128(chains[0]), BY_128_BITS,
                               _mm256_extracti128_si256(chains[0], 1));
    return finish(block, bytes + at, count - at);
}
