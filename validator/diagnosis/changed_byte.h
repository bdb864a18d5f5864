/* Locating one changed byte of a PNG chunk from its CRC-32. */
#ifndef DIAGNOSIS_CHANGED_BYTE_H
#define DIAGNOSIS_CHANGED_BYTE_H

#include "framing/png.h"

struct changed_byte {
    uint64_t offset;    /* in the type, the data or the CRC itself */
    uint8_t difference; /* the byte that is there, exclusive-or the one that was */
};

/*
 * For a whole chunk: up to `most` bytes, last first, each of which alone would explain its wrong
 * CRC. Returns how many. Other damage passes by chance about once in 2^24 / length times, so in a
 * long chunk the result needs other proof.
 */
unsigned locate_changed_bytes(struct session *session, const struct png_chunk *chunk,
                              struct changed_byte *found, unsigned most);

static inline bool locate_changed_byte(struct session *session, const struct png_chunk *chunk,
                                       struct changed_byte *found)
{
    return locate_changed_bytes(session, chunk, found, 1) == 1;
}

#endif
