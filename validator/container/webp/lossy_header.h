/* RFC 6386 19.2: the part of a key frame's header that opens its first partition. */
#ifndef CONTAINER_WEBP_LOSSY_HEADER_H
#define CONTAINER_WEBP_LOSSY_HEADER_H

#include "framing/fields.h"

/*
 * Reads as far as the token probabilities. Gives the number of token partitions, or 0 if the
 * partition, whose size field is at size_at, ends too early.
 */
unsigned check_vp8_coded_header(struct cursor partition, struct position size_at);

#endif
