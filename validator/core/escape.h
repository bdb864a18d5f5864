/* Making bytes of the file fit for a message. */
#ifndef CORE_ESCAPE_H
#define CORE_ESCAPE_H

#include <stddef.h>
#include <stdint.h>

/* Writes bytes as printable ASCII, others as \xNN, ending in "..." if out is too small. */
const char *escape_bytes(char *out, size_t out_size, const uint8_t *bytes, size_t count);

#endif
