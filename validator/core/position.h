/* Places in a file, and values that remember where they were read. */
#ifndef CORE_POSITION_H
#define CORE_POSITION_H

#include <stdint.h>

/* Bits from the start of the file; within a byte, the least significant comes first. */
struct position {
    int64_t bits;
    uint64_t length; /* of what starts there, in bits; 0 if unknown */
};

#define NOWHERE ((struct position){.bits = -1})

static inline struct position at_bit(uint64_t offset, unsigned bit)
{
    return (struct position){.bits = (int64_t)(offset * 8 + bit)};
}

static inline struct position at_byte(uint64_t offset)
{
    return at_bit(offset, 0);
}

static inline struct position with_length(struct position at, uint64_t bits)
{
    at.length = bits;
    return at;
}

static inline struct position at_bytes(uint64_t offset, uint64_t count)
{
    return with_length(at_byte(offset), count * 8);
}

struct field {
    uint32_t value;
    struct position at;
};

#endif
