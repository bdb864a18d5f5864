/* Looking at bytes that are at hand, without tracing them. */
#ifndef CORE_BYTES_H
#define CORE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct bytes {
    const uint8_t *data;
    size_t size;
};

/* A string literal, which may hold zero bytes. */
#define LITERAL(text)                                                                              \
    {                                                                                              \
        (const uint8_t *)(text), sizeof(text) - 1                                                  \
    }
#define HAS_AT(subject, index, text) has_at(subject, index, (struct bytes)LITERAL(text))

static inline bool has_at(struct bytes subject, size_t index, struct bytes wanted)
{
    return index + wanted.size <= subject.size &&
           memcmp(subject.data + index, wanted.data, wanted.size) == 0;
}

static inline uint16_t big_endian_16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static inline uint32_t big_endian_32(const uint8_t *bytes)
{
    return (uint32_t)big_endian_16(bytes) << 16 | big_endian_16(bytes + 2);
}

static inline uint32_t little_endian_32(const uint8_t *bytes)
{
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

/* What is left after the first count bytes, which must be there. */
static inline struct bytes bytes_after(struct bytes subject, size_t count)
{
    return (struct bytes){subject.data + count, subject.size - count};
}

/* These three know ASCII alone, whatever the locale. */
static inline uint8_t ascii_lower(uint8_t byte)
{
    return byte >= 'A' && byte <= 'Z' ? (uint8_t)(byte + 'a' - 'A') : byte;
}

static inline bool is_ascii_letter(uint8_t byte)
{
    return (uint8_t)((byte | 0x20) - 'a') < 26;
}

static inline bool is_ascii_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

/* wanted is in lower case. */
static inline bool has_at_any_case(struct bytes subject, size_t index, const char *wanted)
{
    for (; *wanted; wanted++, index++)
        if (index >= subject.size || ascii_lower(subject.data[index]) != (uint8_t)*wanted)
            return false;
    return true;
}

#endif
