/* Deflate data (RFC 1951). */
#ifndef REFERENCE_DEFLATE_BLOCKS_H
#define REFERENCE_DEFLATE_BLOCKS_H

#include "reference/bit_reader.h"

enum {
    LARGEST_WINDOW = 32768
};

/* Where inflated bytes go. Embed it as the first member of the receiver's own struct. */
struct byte_sink {
    /* The bytes of one symbol, which starts at `at`. To end the stream, it stops the reader. */
    void (*take)(struct byte_sink *sink, const uint8_t *bytes, unsigned count, struct position at);
    /* Optional, and called by read_zlib_stream: the final block has ended at `at`. */
    void (*finish)(struct byte_sink *sink, struct position at);
};

/*
 * Reads blocks up to the end of the final one. window_size is what the zlib header declares, and
 * adler32 gets the checksum of the inflated bytes.
 */
bool read_deflate_data(struct bit_reader *in, unsigned window_size, struct byte_sink *sink,
                       uint32_t *adler32);

#endif
