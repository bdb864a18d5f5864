/* CRC-32 and Adler-32. They are written out so that the writers build wherever libc does. */
#ifndef CORPUS_WRITERS_CHECKSUMS_H
#define CORPUS_WRITERS_CHECKSUMS_H

#include <stddef.h>
#include <stdint.h>

/* PNG 5.5 and RFC 1950 8.2. Each goes on from the checksum so far, which is 0 and 1 at the start.
 */
uint32_t crc_of(uint32_t so_far, const uint8_t *bytes, size_t size);
uint32_t adler_of(uint32_t so_far, const uint8_t *bytes, size_t size);

#endif
