/* Stepping through chunks with no help from the library, whose own framing is under test. */
#ifndef FUZZ_SUPPORT_PLAIN_CHUNKS_H
#define FUZZ_SUPPORT_PLAIN_CHUNKS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    FIRST_PNG_CHUNK = 8,
    FIRST_RIFF_CHUNK = 12,
    ANMF_FIELDS_SIZE = 16,
};

/* Start it as {.end = FIRST_PNG_CHUNK} or {.end = FIRST_RIFF_CHUNK}. */
struct plain_chunk {
    size_t start, end; /* in the file, framing included */
    const uint8_t *type, *data;
    size_t size;
};

static inline uint32_t high_first(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static inline uint32_t low_first(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    while (count > 0)
        value = value << 8 | bytes[--count];
    return value;
}

static inline bool has_type(const struct plain_chunk *chunk, const char *type)
{
    return memcmp(chunk->type, type, 4) == 0;
}

/* False at the first chunk that is not whole, and after IEND. */
static inline bool step_png(const uint8_t *file, size_t size, struct plain_chunk *chunk)
{
    const size_t at = chunk->end;
    if ((chunk->type && has_type(chunk, "IEND")) || at + 12 > size ||
        high_first(file + at, 4) > size - at - 12)
        return false;
    const size_t length = high_first(file + at, 4);
    *chunk = (struct plain_chunk){at, at + 12 + length, file + at + 4, file + at + 8, length};
    return true;
}

/* A chunk that passes the end of the file is clipped. */
static inline bool step_riff(const uint8_t *file, size_t size, struct plain_chunk *chunk)
{
    const size_t at = chunk->end;
    if (at + 8 > size)
        return false;
    const size_t claimed = low_first(file + at + 4, 4);
    const size_t length = claimed < size - at - 8 ? claimed : size - at - 8;
    *chunk =
        (struct plain_chunk){at, at + 8 + length + length % 2, file + at, file + at + 8, length};
    return true;
}

/* The same, but it goes on from an ANMF chunk to the chunks inside it. */
static inline bool step_into_frames(const uint8_t *file, size_t size, struct plain_chunk *chunk)
{
    if (chunk->type && has_type(chunk, "ANMF") && chunk->size >= ANMF_FIELDS_SIZE)
        chunk->end = chunk->start + 8 + ANMF_FIELDS_SIZE;
    return step_riff(file, size, chunk);
}

#endif
