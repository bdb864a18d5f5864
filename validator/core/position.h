/* Places in a file, and values that remember where they were read. */
#ifndef CORE_POSITION_H
#define CORE_POSITION_H

#include <stdint.h>

/* Bits from the start of the file; within a byte, the least significant comes first. */
struct position {
    int64_t bits;
};

#define NOWHERE ((struct position){-1})

static inline struct position at_bit(uint64_t offset, unsigned bit)
{
    return (struct position){(int64_t)(offset * 8 + bit)};
}

static inline struct position at_byte(uint64_t offset)
{
    return at_bit(offset, 0);
}

struct field {
    uint32_t value;
    struct position at;
};

#endif
