/*
 * SHA-256, by which the corpus states pixels and the command compares them. It is written out here
 * because it would be the only reason to make every user install a cryptography library.
 */
#ifndef CORPUS_SHA256_H
#define CORPUS_SHA256_H

#include <stddef.h>
#include <stdint.h>

struct digest {
    char hex[64 + 1]; /* In lower case. */
};

struct digest sha256(const uint8_t *bytes, size_t size);

#endif
