#include "metadata/md5.h"

#include <string.h>

#include "core/cancel.h"

/* RFC 1321 3.4: the whole part of 2^32 |sin(i + 1)|. */
static const uint32_t sines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
    0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
    0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
    0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
    0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
    0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

/* RFC 1321 3.4: four rounds of sixteen steps. */
static void digest_block(uint32_t state[4], const uint8_t *block)
{
    static const uint8_t shifts[4][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    static const uint8_t first_words[4] = {0, 1, 5, 0}, word_strides[4] = {1, 5, 3, 7};
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (size_t step = 0; step < 64; step++) {
        const size_t round = step / 16;
        const uint8_t *word = block + (first_words[round] + word_strides[round] * step) % 16 * 4;
        const uint32_t mixed = round == 0   ? (b & c) | (~b & d)
                               : round == 1 ? (b & d) | (c & ~d)
                               : round == 2 ? b ^ c ^ d
                                            : c ^ (b | ~d);
        const uint32_t sum =
            a + mixed + sines[step] +
            (word[0] | (uint32_t)word[1] << 8 | (uint32_t)word[2] << 16 | (uint32_t)word[3] << 24);
        const unsigned shift = shifts[round][step % 4];
        a = d;
        d = c;
        c = b;
        b += sum << shift | sum >> (32 - shift);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

static void digest_whole_blocks(struct session *session, uint32_t state[4], const uint8_t *bytes,
                                size_t size)
{
    for (size_t done = 0; size - done >= MD5_BLOCK_SIZE && may_go_on(session, MD5_BLOCK_SIZE);
         done += MD5_BLOCK_SIZE)
        digest_block(state, bytes + done);
}

void md5_of_parts(struct session *session, const uint8_t *head, size_t head_size,
                  const uint8_t *tail, size_t tail_size, uint8_t digest[MD5_SIZE])
{
    uint32_t state[4] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
    digest_whole_blocks(session, state, head, head_size);
    digest_whole_blocks(session, state, tail, tail_size);

    /* RFC 1321 3.1 and 3.2: a one bit, zeros, and the length in bits fill the last block. */
    uint8_t last[2 * MD5_BLOCK_SIZE] = {0};
    const size_t left = tail_size % MD5_BLOCK_SIZE;
    const size_t last_size = left + 1 + 8 <= MD5_BLOCK_SIZE ? MD5_BLOCK_SIZE : sizeof last;
    const uint64_t bits = ((uint64_t)head_size + tail_size) * 8;
    memcpy(last, tail + (tail_size - left), left);
    last[left] = 0x80;
    for (unsigned i = 0; i < 8; i++)
        last[last_size - 8 + i] = (uint8_t)(bits >> 8 * i);
    digest_whole_blocks(session, state, last, last_size);

    for (unsigned i = 0; i < MD5_SIZE; i++)
        digest[i] = (uint8_t)(state[i / 4] >> 8 * (i % 4));
}
