/* The outline of an ICC profile (ICC.1 section 7): its header and tag table, not the tags' data. */
#ifndef CONTAINER_ICC_H
#define CONTAINER_ICC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    ICC_HEADER_SIZE = 128,
    ICC_COLOR_SPACE_INDEX = 16, /* of four characters, such as "RGB " or "GRAY" */
};

struct icc_fault {
    uint32_t index; /* of the faulty field in the profile */
    char message[160];
};

/*
 * In both functions, bytes holds the first `held` bytes of a profile of `size` bytes: all of it, or
 * at least the header and the tag count that follows. They return false and describe one fault.
 */

/* Is there a header with the profile signature? */
bool icc_has_header(const uint8_t *bytes, uint64_t size, struct icc_fault *fault);

/* For a profile that has a header: are its fields, and the tag entries that are held, sound? */
bool icc_is_sound(const uint8_t *bytes, size_t held, uint64_t size, struct icc_fault *fault);

#endif
