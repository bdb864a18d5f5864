#ifndef CORPUS_GENERATOR_SHA256_H
#define CORPUS_GENERATOR_SHA256_H

#include "corpus/writers/buf.h"

/* The SHA-256 of some bytes, as 64 hexadecimal digits. */
void put_sha256(struct buf *out, const uint8_t *bytes, size_t count);

#endif
