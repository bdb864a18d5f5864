/* Reading the fields of a chunk by name, which gives them a position and a line in the trace. */
#ifndef FRAMING_FIELDS_H
#define FRAMING_FIELDS_H

#include "core/findings.h"
#include "core/input.h"

/* In PNG a length and then a type, in RIFF a type and then a size. */
enum {
    CHUNK_HEADER_SIZE = 8
};

/* The part of a chunk that is still unread. It lies within the file. */
struct cursor {
    struct session *session;
    uint64_t offset, end;
};

static inline uint64_t bytes_left(const struct cursor *in)
{
    return in->end - in->offset;
}

/* Unsigned integers of 1 to 4 bytes. Past the end or halted they are 0: check the length first. */
struct field read_big_endian(struct cursor *in, const char *name, unsigned size);
struct field read_little_endian(struct cursor *in, const char *name, unsigned size);

/* Part of a little-endian field that was read with a NULL name, and so not traced. */
struct field bit_field(const struct cursor *in, struct field whole, const char *name,
                       unsigned first_bit, unsigned bit_count);

#endif
