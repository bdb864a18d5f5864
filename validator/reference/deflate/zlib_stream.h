/* The zlib wrapper (RFC 1950), as PNG 10.1 restricts it. */
#ifndef REFERENCE_DEFLATE_ZLIB_STREAM_H
#define REFERENCE_DEFLATE_ZLIB_STREAM_H

#include "reference/deflate/blocks.h"

/* trailing_rule is what bytes after the checksum break; it depends on the chunk. */
void read_zlib_stream(struct bit_reader *in, struct byte_sink *sink, enum rule trailing_rule);

/* Its last part alone, given the Adler-32 of the inflated bytes. */
void read_zlib_trailer(struct bit_reader *in, uint32_t computed, enum rule trailing_rule);

#endif
