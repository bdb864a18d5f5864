/* zlib streams (RFC 1950) in memory. */
#ifndef REPAIR_ZLIB_H
#define REPAIR_ZLIB_H

#include "repair/plan.h"

/* Each appends to a buffer, which the caller releases whatever the result. */

/* With the session's engine, in silence. False unless the inflated bytes survive any faults. */
bool inflate_bytes(struct session *session, struct bytes stream, struct buffer *out);
/* A plain compressor, for the few repairs that cannot copy a stream. False after a halt. */
bool deflate_bytes(struct session *session, struct bytes data, struct buffer *out);

uint32_t adler32_of_bytes(struct bytes data);

/* Whether a stream inflates, and ends with the checksum of what it holds. */
bool adler32_vouches(struct session *session, struct bytes stream);

#endif
